/** SNDlib's native format, with traffic and capacities in Gb/s. */
import { isGeographic } from "../../model/geo";
import { builtLinks, channelsOf, costOf, type Demand, type Link, type Network } from "../../model/network";
import { counted } from "../../model/units";
import { plainNumber } from "../input/lines";
import { hasOtherFields, warnOfLeftOut } from "../left-out";
import { safeIds } from "../safe-ids";
import { DIRECTED_DEMANDS } from "./meta";
import { LINK_FIGURES } from "./records";

type Warn = (message: string) => void;

const LINK_ATTRIBUTES = [...LINK_FIGURES, "module capacities", "module costs"];
const DEMAND_ATTRIBUTES = ["routing unit", "max path length"];

export function writeSndlib(network: Network, warn: Warn): string {
  const links = builtLinks(network);
  const directed = network.demands.some((demand) => demand.oneWay);
  const demands = directed ? eachDirection(network.demands, warn) : network.demands;
  const [siteIds, linkIds, demandIds] = [network.sites, links, demands].map((items) =>
    safeIds(items, sanitised),
  );
  const changed = [siteIds, linkIds, demandIds].flatMap((ids) =>
    [...ids].filter(([id, safe]) => id !== safe),
  );
  if (changed.length > 0)
    warn(
      `Changed ${counted(changed.length, "id")} to letters, digits, "_", "-" and ".", as SNDlib requires ` +
        `("${changed[0][0]}" is now "${changed[0][1]}").`,
    );
  warnOfLosses(network, warn);

  // Ends in a fixed order keep parallel links and duplex demands from looking like two directions of one.
  const ends = ({ a, b }: Link | Demand, ordered: boolean) =>
    `( ${(ordered || a < b ? [a, b] : [b, a]).map((id) => siteIds.get(id)).join(" ")} )`;
  const geographic = isGeographic(network);
  const points = pointsOf(network, geographic);
  const origin = ["Spanwise", directed && DIRECTED_DEMANDS, !geographic && "coordinates are schematic"];
  return [
    "?SNDlib native format; type: network; version: 1.0",
    `# network ${sanitised(network.name)}`,
    section("META", ["unit = GBITPERSEC", `origin = ${origin.filter(Boolean).join("; ")}`]),
    section(
      "NODES",
      network.sites.map(({ id }, index) => `${siteIds.get(id)}${points[index]}`),
    ),
    section(
      "LINKS",
      links.map((link) => `${linkIds.get(link.id)} ${ends(link, false)} ${linkFigures(link, network)}`),
    ),
    section(
      "DEMANDS",
      demands.map(
        (demand) => `${demandIds.get(demand.id)} ${ends(demand, directed)} ${demandFigures(demand)}`,
      ),
    ),
    section("ADMISSIBLE_PATHS", []),
    "",
  ].join("\n");
}

function section(name: string, lines: readonly string[]): string {
  return `\n${name} (\n${lines.map((line) => `  ${line}\n`).join("")})`;
}

function sanitised(id: string): string {
  return (
    id
      .normalize("NFD")
      .replaceAll(/\p{M}/gu, "")
      .replaceAll(/[^\w.-]/gu, "_") || "_"
  );
}

/** All demands of an SNDlib network are directed or none is. */
function eachDirection(demands: readonly Demand[], warn: Warn): Demand[] {
  const duplex = demands.filter((demand) => !demand.oneWay).length;
  if (duplex > 0)
    warn(`Wrote ${counted(duplex, "duplex demand")} once in each direction, because others run one way.`);
  const taken = new Set(demands.map(({ id }) => id));
  return demands.flatMap((demand) => {
    if (demand.oneWay) return [demand];
    let id = `${demand.id}_back`;
    while (taken.has(id)) id += "_";
    taken.add(id);
    return [demand, { ...demand, id, a: demand.b, b: demand.a }];
  });
}

/** Drawings too large for degrees are pixels in SNDlib, with y downwards. */
function pointsOf({ sites }: Network, geographic: boolean): string[] {
  const points = sites.map(({ lon, lat, x, y, positionEstimated }) => {
    const [across, up] = geographic ? [lon, lat] : [x, y];
    return across === undefined || up === undefined || (geographic && positionEstimated)
      ? undefined
      : [across, up];
  });
  const known = points.filter((point) => point !== undefined);
  const arePixels = known.some(([x, y]) => Math.abs(x) > 180 || Math.abs(y) > 90);
  // At least 91, so that the flipped drawing is still too large for degrees.
  const top = known.reduce((most, [, y]) => Math.max(most, y), 0) + 91;
  return points.map((point) => (point ? ` ( ${point[0]} ${arePixels ? top - point[1] : point[1]} )` : ""));
}

/** A link that came from SNDlib keeps its figures. Any other has its channels installed, and one more as a module. */
function linkFigures(link: Link, network: Network): string {
  const [capacities, costs] = [numbersIn(link, "module capacities"), numbersIn(link, "module costs")];
  if (LINK_ATTRIBUTES.every((name) => numbersIn(link, name).length === 0))
    return `${channelsOf(link, network) * network.channelGbps} 0 0 0 ( ${network.channelGbps} ${costOf(link)} )`;
  const figures = LINK_FIGURES.map((name) => numbersIn(link, name)[0] ?? 0);
  const modules = capacities.flatMap((capacity, index) => [capacity, costs[index] ?? 0]);
  return [...figures, "(", ...modules, ")"].join(" ");
}

function demandFigures(demand: Demand): string {
  const [routingUnit = 1, maxHops = "UNLIMITED"] = DEMAND_ATTRIBUTES.map((name) =>
    numbersIn(demand, name).at(0),
  );
  return `${routingUnit} ${demand.gbps} ${maxHops}`;
}

function numbersIn({ attributes }: Link | Demand, name: string): number[] {
  return String(attributes?.[name] ?? "")
    .split(" ")
    .flatMap((word) => plainNumber(word) ?? []);
}

function warnOfLosses({ sites, links, demands, riskGroups }: Network, warn: Warn): void {
  const attributesOf = (items: readonly (Link | Demand)[]) => items.map((item) => item.attributes ?? {});
  const everyItem = ["id", "a", "b", "name", "attributes"];
  warnOfLeftOut(
    "SNDlib",
    {
      names: [...sites, ...links, ...demands].some(({ id, name }) => name && name !== id),
      "link lengths": links.some((link) => link.lengthKm !== undefined && !link.lengthEstimated),
      "the direction of one-way links": links.some((link) => link.oneWay),
      "candidate links": links.some((link) => link.candidate),
      "protection classes": demands.some((demand) => demand.protection !== "none"),
      "risk groups": riskGroups.length > 0,
      "further details of sites, links and demands":
        hasOtherFields(sites, ["id", "name", "lon", "lat", "x", "y", "positionEstimated"]) ||
        hasOtherFields(links, [
          ...everyItem,
          "lengthKm",
          "lengthEstimated",
          "channels",
          "cost",
          "oneWay",
          "candidate",
        ]) ||
        hasOtherFields(demands, [...everyItem, "gbps", "oneWay", "protection"]) ||
        hasOtherFields(attributesOf(links), LINK_ATTRIBUTES) ||
        hasOtherFields(attributesOf(demands), DEMAND_ATTRIBUTES),
    },
    warn,
  );
  if (links.some((link) => LINK_ATTRIBUTES.some((name) => link.attributes?.[name] !== undefined)))
    warn(
      "Links that came from SNDlib keep that file's capacities and costs, in its units; traffic is in Gb/s.",
    );
}
