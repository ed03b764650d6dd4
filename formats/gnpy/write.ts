/** GNPy's topology JSON: a transceiver and a ROADM at each site, and a chain of elements for each direction of a link. */
import { BOOSTER } from "../../model/equipment";
import type { Link, Network, Site, Span } from "../../model/network";
import { counted } from "../../model/units";
import { hasOtherFields, warnOfLeftOut } from "../left-out";
import { GNPY_DEFAULTS } from "./line";

interface Element {
  uid: string;
  type: string;
  type_variety?: string;
  params?: object;
  metadata?: object;
}

type Warn = (message: string) => void;

export function writeGnpyTopology(network: Network, warn: Warn): string {
  const elements: Element[] = [];
  const connections: { from_node: string; to_node: string }[] = [];
  const connect = (uids: string[]) =>
    uids.slice(1).forEach((uid, index) => connections.push({ from_node: uids[index], to_node: uid }));

  for (const site of network.sites) {
    const [transceiver, roadm, metadata] = [
      `trx ${site.id}`,
      `roadm ${site.id}`,
      { location: locationOf(site) },
    ];
    elements.push(
      { uid: transceiver, type: "Transceiver", metadata },
      { uid: roadm, type: "Roadm", metadata },
    );
    connect([transceiver, roadm, transceiver]);
  }
  const links = network.links.filter(isBuiltFibre);
  for (const link of links) {
    for (const backwards of link.oneWay ? [false] : [false, true]) {
      const [from, to] = backwards ? [link.b, link.a] : [link.a, link.b];
      const chain = chainOf(link, `(${plain(from)} → ${plain(to)})-${link.id}`, backwards);
      elements.push(...chain);
      connect([`roadm ${from}`, ...chain.map(({ uid }) => uid), `roadm ${to}`]);
    }
  }
  warnOfLosses(network, links, warn);
  return `${JSON.stringify({ network_name: network.name, elements, connections }, null, 2)}\n`;
}

function isBuiltFibre(link: Link): boolean {
  return !link.candidate && (link.medium ?? "fibre") === "fibre";
}

/** In a fibre's uid, the first ")-" ends the sites and starts the link's id. */
function plain(siteId: string): string {
  return siteId.replaceAll(")-", ") -");
}

function locationOf({ id, name, region, lon, lat, positionEstimated }: Site): object {
  const isReal = lon !== undefined && !positionEstimated;
  return { city: name || id, region: region ?? "", latitude: isReal ? lat : 0, longitude: isReal ? lon : 0 };
}

/** A link without spans is one fibre. GNPy splits it and adds the missing amplifiers when it designs the network. */
function chainOf(link: Link, label: string, backwards: boolean): Element[] {
  const listed = link.spans?.length ? link.spans : [{ lengthKm: link.lengthKm ?? GNPY_DEFAULTS.lengthKm }];
  const spans = backwards ? reversed(listed) : listed;
  const booster = (backwards && link.attributes?.[`${BOOSTER} (reverse)`]) || link.attributes?.[BOOSTER];
  const chain: Element[] = booster
    ? [{ uid: `booster ${label}_(0)`, type: "Edfa", type_variety: String(booster) }]
    : [];
  spans.forEach((span, index) => {
    const name = `${label}_(${index + 1}/${spans.length})`;
    chain.push({
      uid: `fiber ${name}`,
      type: "Fiber",
      type_variety: span.fibreType || GNPY_DEFAULTS.fibreType,
      params: {
        length: span.lengthKm,
        length_units: "km",
        loss_coef: span.lossDbPerKm ?? GNPY_DEFAULTS.lossDbPerKm,
        // Null leaves the connectors to GNPy's equipment library.
        con_in: span.extraLossDb === undefined ? null : span.extraLossDb / 2,
        con_out: span.extraLossDb === undefined ? null : span.extraLossDb / 2,
      },
    });
    if (span.spliced && index < spans.length - 1)
      chain.push({ uid: `splice ${name}`, type: "Fused", params: { loss: 0 } });
    else if (span.amplifierType)
      chain.push({ uid: `edfa ${name}`, type: "Edfa", type_variety: span.amplifierType });
  });
  return chain;
}

/** Splices and in-line amplifiers stay where they are on the route; the last amplifier moves to the other end. */
function reversed(spans: readonly Span[]): Span[] {
  return spans
    .map((span, index) => {
      const { amplifierType, spliced } = spans.at(index - 1) ?? span;
      return { ...span, amplifierType, spliced };
    })
    .reverse();
}

function warnOfLosses(network: Network, written: readonly Link[], warn: Warn): void {
  const { sites, links, demands, riskGroups } = network;
  const unmeasured = written.filter((link) => link.lengthKm === undefined && !link.spans?.length).length;
  if (unmeasured > 0)
    warn(
      `GNPy needs a length, so ${counted(unmeasured, "link")} without one got ${GNPY_DEFAULTS.lengthKm} km.`,
    );
  const spanKm = ({ spans = [] }: Link) => spans.reduce((km, span) => km + span.lengthKm, 0);
  const differing = written.filter(
    (link) => link.spans?.length && Math.abs(spanKm(link) - (link.lengthKm ?? spanKm(link))) > 0.001,
  ).length;
  if (differing > 0)
    warn(
      `The spans of ${counted(differing, "link")} do not add up to the link's length; the spans were written.`,
    );
  if (written.some((link) => link.oneWay))
    warn("One-way links were written in one direction; GNPy's spectrum assignment needs both.");
  warnOfLeftOut(
    "a GNPy topology",
    {
      demands: demands.length > 0,
      "risk groups": riskGroups.length > 0,
      "candidate, free-space and microwave links": written.length < links.length,
      "drawing positions": sites.some((site) => site.x !== undefined && !site.positionEstimated),
      "channel counts and costs": written.some(
        (link) => link.channels !== undefined || link.cost !== undefined,
      ),
      "further details of sites and links":
        hasOtherFields(sites, ["id", "name", "region", "lon", "lat", "x", "y", "positionEstimated"]) ||
        hasOtherFields(written, [
          "id",
          "a",
          "b",
          "lengthKm",
          "lengthEstimated",
          "channels",
          "cost",
          "oneWay",
          "medium",
          "candidate",
          "spans",
          "attributes",
        ]) ||
        hasOtherFields(
          written.map((link) => link.attributes ?? {}),
          [BOOSTER, `${BOOSTER} (reverse)`],
        ),
    },
    warn,
  );
}
