/** The cheapest flow in a copy of the network for each step of time. Its columns are amounts, not rates. */
import type { SolveControl } from "../../model/study";
import type { Phase, Proof, Step } from "./details";
import type { Terms } from "./grids";
import type { Backlog } from "./read";
import type { Commodity } from "./routes";
import { solveScaled, type BoxedColumn, type LimitRow } from "./scaled-program";
import { TB_PER_GBPS_HOUR } from "./sheets";
import { linkTariff, storeTariff, tiersOf, type Tariff } from "./tariffs";

/** All the data together, in the program's units. */
const SCALED_TOTAL = 1e4;
const NEGLIGIBLE_SHARE = 1e-13;

export interface Model {
  backlog: Backlog;
  commodities: Commodity[];
}

export interface Expansion {
  phases: Phase[];
  proof: Proof;
  /** The links and stores whose limits have a price. */
  binding: { links: string[]; sites: string[] };
}

/** What the transfers share in one step: a direction of a link, or a store. */
interface Resource {
  price: number;
  row: number | null;
  isClosed: boolean;
}

export const columnsPerStep = ({ commodities }: Model): number =>
  commodities.reduce((sum, { arcs, sites }) => sum + arcs.length + sites.length, 0);

/** With "shortfall" for `charges`, it finds the least data that must be left behind, and nothing else costs. */
export async function solveExpansion(
  { backlog, commodities }: Model,
  steps: Step[],
  charges: Terms[] | "shortfall",
  control: SolveControl,
): Promise<Expansion | "infeasible" | "stopped"> {
  const { transfers, totalTb } = backlog;
  const isShortfall = charges === "shortfall";
  const weights = new Float64Array(steps.length);
  if (!isShortfall) for (const [step, weight] of charges.flat()) weights[step] += weight;
  // No link need carry more in a step: only a fixed route can use one twice.
  const mostTb = transfers.reduce((sum, { totalTb: tb, hops }) => sum + tb * (hops?.length ?? 1), 0);

  const [rows, columns]: [LimitRow[], BoxedColumn[]] = [[], []];
  const firstRows = commodities.map(({ sites }) =>
    steps.map(() => {
      for (let place = 0; place < sites.length; place++) rows.push({ limit: 0, isExact: true });
      return rows.length - sites.length;
    }),
  );
  const phases = steps.map((step): Phase => ({
    ...step,
    moves: [],
    dropped: transfers.map(() => 0),
    stored: [],
  }));
  const records = new Map<number, (tb: number) => void>();
  const limits: { row: number; kind: "links" | "sites"; id: string }[] = [];

  function addResource(
    kind: "links" | "sites",
    id: string,
    tariff: Tariff,
    span: number,
    weight: number,
  ): Resource {
    const limit = Math.min(tariff.limit, mostTb / span);
    const tiers = tiersOf(tariff, limit);
    if (tiers.length === 1 && tariff.limit === Infinity)
      return { price: weight * tiers[0].price, row: null, isClosed: false };
    // The search for a bottleneck keeps closed links, to learn which of them matter.
    if (limit === 0 && !isShortfall) return { price: 0, row: null, isClosed: true };
    const row =
      rows.push(tiers.length === 1 ? { limit: limit * span, isExact: false } : { limit: 0, isExact: true }) -
      1;
    if (limit === tariff.limit) limits.push({ row, kind, id });
    if (tiers.length === 1) return { price: weight * tiers[0].price, row, isClosed: false };
    for (const { width, price } of tiers)
      columns.push({ cost: weight * price, upper: width * span, indices: [row], values: [-1] });
    return { price: 0, row, isClosed: false };
  }

  /** Takes data from one balance row to another, or out of the network. */
  function addCarrier(
    from: number,
    to: number | null,
    cost: number,
    resource: Resource,
    record: (tb: number) => void,
  ) {
    if (resource.isClosed) return;
    const column = {
      cost: cost + resource.price,
      upper: mostTb,
      isUpperImplied: true,
      indices: [from],
      values: [1],
    };
    for (const [row, value] of [
      [to, -1],
      [resource.row, 1],
    ] as const) {
      if (row === null) continue;
      column.indices.push(row);
      column.values.push(value);
    }
    records.set(columns.push(column) - 1, record);
  }

  for (const [step, phase] of phases.entries()) {
    if (control.shouldStop()) return "stopped";
    const [hour, length] = [phase.start, phase.end - phase.start];
    const resources = new Map<string, Resource>();
    const shared = (key: string, add: () => Resource) =>
      resources.get(key) ?? resources.set(key, add()).get(key)!;
    commodities.forEach(({ sites, canStore, source, sink, arcs }, transfer) => {
      const { tb, inflow, ready, waiting, penalty } = transfers[transfer];
      const first = firstRows[transfer][step];
      const supply =
        length === 0 ? (hour === ready ? tb : 0) : hour >= ready ? inflow * TB_PER_GBPS_HOUR * length : 0;
      rows[first + source].limit = supply;
      // Data that is to be lost costs least if it is dropped as it appears.
      if (supply > 0 && (isShortfall || penalty !== undefined)) {
        const cost = isShortfall ? Number(penalty === undefined) : penalty!;
        const column = columns.push({ cost, upper: supply, indices: [first + source], values: [1] }) - 1;
        records.set(column, (lost) => (phase.dropped[transfer] = lost));
      }
      for (const arc of length > 0 ? arcs : []) {
        const link = shared(`${arc.forward} ${arc.link}`, () =>
          addResource("links", arc.link, linkTariff(backlog, arc.link, hour), length, isShortfall ? 0 : 1),
        );
        addCarrier(first + arc.from, arc.to === sink ? null : first + arc.to, 0, link, (sent) =>
          phase.moves.push({ ...arc, transfer, tb: sent }),
        );
      }
      if (step + 1 === steps.length) return;
      sites.forEach((site, place) => {
        if (!canStore[place]) return;
        const store = shared(`at ${site}`, () =>
          addResource("sites", site, storeTariff(backlog, site, hour), 1, weights[step]),
        );
        addCarrier(
          first + place,
          firstRows[transfer][step + 1] + place,
          weights[step] * waiting,
          store,
          (kept) => phase.stored.push({ transfer, site, tb: kept }),
        );
      });
    });
  }
  if (columns.length === 0) return "infeasible";

  const solution = await solveScaled(rows, columns, totalTb / SCALED_TOTAL, control);
  if (typeof solution === "string") return solution;
  const { values, duals, bound } = solution;
  for (const [column, record] of records)
    if (values[column] > NEGLIGIBLE_SHARE * totalTb) record(values[column]);
  const prices = commodities.map(({ sites, sink }, transfer) =>
    firstRows[transfer].map((first) => sites.map((_, place) => (place === sink ? 0 : duals[first + place]))),
  );
  const priced = (wanted: string) => [
    ...new Set(limits.filter(({ row, kind }) => kind === wanted && duals[row] < -1e-9).map(({ id }) => id)),
  ];
  return {
    phases,
    proof: { value: bound, steps, prices },
    binding: { links: priced("links"), sites: priced("sites") },
  };
}
