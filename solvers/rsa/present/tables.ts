import { frequencySlot, type Carrier, type FlexPlan } from "../../../model/flex-plan";
import { groupBy } from "../../../model/group-by";
import { indexById, labelOf, type Demand, type Network } from "../../../model/network";
import { BLOCK_REASONS, type Blocked } from "../../../model/plan";
import type { Column, Focus, Row, Table } from "../../../model/view";
import { Optics } from "../../optics/quality";
import { siteLabeller } from "../../rwa/labels";
import { textColumn } from "../../view-parts";

const number = (label: string, unit?: string, digits = 0): Column => ({
  label,
  kind: "number",
  unit,
  digits,
});

export interface DrawnCarrier extends Carrier {
  of: Demand;
  /** By segment: the ids of its sites, in order. */
  sites: string[][];
  /** With its working or protection twin. */
  focus: Focus;
}

export function drawnCarriers(network: Network, { carriers }: FlexPlan): DrawnCarrier[] {
  const [demands, links] = [indexById(network.demands), indexById(network.links)];
  return [...groupBy(carriers, ({ demand, carrier }) => `${carrier} ${demand}`).values()].flatMap((twins) => {
    const of = demands.get(twins[0].demand)!;
    const routes = twins.map(({ role, segments }) => ({
      role,
      links: segments.flatMap(({ links }) => links),
    }));
    return twins.map((carrier) => {
      let at = of.a;
      const cross = (id: string) => (at = links.get(id)!.a === at ? links.get(id)!.b : links.get(id)!.a);
      const sites = carrier.segments.map((segment) => [at, ...segment.links.map(cross)]);
      return { ...carrier, of, sites, focus: { demands: [of.id], routes } };
    });
  });
}

const roleOf = ({ role }: Carrier) => (role === "working" ? "Working" : "Protection");

/** A row for each segment. */
export function carrierTable(network: Network, carriers: readonly DrawnCarrier[]): Table {
  const optics = new Optics(network);
  const links = indexById(network.links);
  const siteLabel = siteLabeller(network);
  const rows = carriers.flatMap((carrier) => {
    const { of: demand, segments, sites, focus } = carrier;
    const isPinned = demand.pinned?.some(({ circuit }) => circuit === carrier.carrier);
    return segments.map((segment, index): Row => {
      const { n, m, centreThz, widthGhz } = frequencySlot(segment, network);
      const signal = isPinned
        ? optics.fixedGridSignals.find(({ mode }) => mode.name === segment.mode)
        : optics.flexSignal(segment.mode);
      const quality = signal && optics.quality(segment.links, signal);
      const km = segment.links.reduce((sum, id) => sum + (links.get(id)!.lengthKm ?? NaN), 0);
      const cells = [
        labelOf(demand),
        carrier.carrier,
        roleOf(carrier),
        segment.mode,
        carrier.gbps,
        centreThz,
        n,
        m,
        widthGhz,
        quality?.marginDb ?? null,
        Number.isNaN(km) ? null : km,
        segments.length > 1 ? `${index + 1} of ${segments.length}` : null,
        sites[index].map(siteLabel).join(demand.oneWay ? " → " : " – "),
        isPinned ? "Pinned" : null,
      ];
      return { cells, focus };
    });
  });
  return {
    id: "carriers",
    title: "Carriers",
    columns: [
      textColumn("Demand"),
      number("Carrier"),
      textColumn("Role"),
      textColumn("Mode"),
      number("Traffic", "Gb/s", 1),
      number("Centre", "THz", 5),
      number("n"),
      number("m"),
      number("Width", "GHz", 1),
      number("Margin", "dB", 1),
      number("Length", "km"),
      ...["Segment", "Route", "Fixed"].map(textColumn),
    ],
    rows,
    empty: "No traffic is carried.",
  };
}

export function regeneratorTable(network: Network, carriers: readonly DrawnCarrier[]): Table {
  const siteLabel = siteLabeller(network);
  const rows = carriers.flatMap((carrier) =>
    carrier.segments.slice(1).map((after, index): Row => {
      const [site] = carrier.sites[index + 1];
      const centres = [carrier.segments[index], after].map(
        (segment) => frequencySlot(segment, network).centreThz,
      );
      return {
        cells: [
          siteLabel(site),
          labelOf(carrier.of),
          carrier.carrier,
          roleOf(carrier),
          after.mode,
          ...centres,
        ],
        focus: { ...carrier.focus, sites: [site] },
      };
    }),
  );
  return {
    id: "regenerators",
    title: "Regenerators",
    columns: [
      ...["Site", "Demand"].map(textColumn),
      number("Carrier"),
      ...["Role", "Mode"].map(textColumn),
      number("Centre before", "THz", 5),
      number("Centre after", "THz", 5),
    ],
    rows: rows.sort((one, other) => String(one.cells[0]).localeCompare(String(other.cells[0]), "en")),
    empty: "No carrier needs a regenerator.",
  };
}

export function blockedTable(network: Network, { carriers }: FlexPlan, blocked: readonly Blocked[]): Table {
  const demands = indexById(network.demands);
  const siteLabel = siteLabeller(network);
  const carried = new Map<string, number>();
  for (const { demand, role, gbps } of carriers)
    if (role === "working") carried.set(demand, (carried.get(demand) ?? 0) + gbps);
  const rows = blocked.map(({ demand: id, reason, detail }): Row => {
    const demand = demands.get(id)!;
    const ends = [demand.a, demand.b];
    const lostGbps = demand.gbps - (carried.get(id) ?? 0);
    return {
      cells: [
        labelOf(demand),
        ...ends.map(siteLabel),
        demand.gbps,
        lostGbps,
        detail ?? BLOCK_REASONS[reason],
      ],
      focus: { demands: [id], sites: ends },
    };
  });
  return {
    id: "blocked",
    title: "Blocked demands",
    columns: [
      ...["Demand", "From", "To"].map(textColumn),
      number("Traffic asked", "Gb/s", 1),
      number("Traffic blocked", "Gb/s", 1),
      textColumn("Reason"),
    ],
    rows,
    empty: "No demand is blocked.",
  };
}
