/** What the sheets allow, worked out apart from the solver. */
import { byId } from "../../../model/lookup";
import type { Hop, Step } from "../details";
import type { Backlog, Transfer } from "../read";
import { TB_PER_GBPS_HOUR } from "../sheets";

/** A limit in TB, and prices on the TB above thresholds. */
export interface Allowance {
  most: number;
  fees: [above: number, price: number][];
}

const covers = ({ start, end = Infinity }: { start: number; end?: number }, step: Step) =>
  start <= step.start && step.start < end;

export function linkAllowance(backlog: Backlog, id: string, step: Step): Allowance {
  const tbPerGbps = TB_PER_GBPS_HOUR * (step.end - step.start);
  let gbps = Infinity;
  for (const row of backlog.windows)
    if (covers(row, step) && row.links.includes(id)) gbps = Math.min(gbps, row.gbps);
  if (gbps === Infinity) gbps = backlog.usualGbps(byId(backlog.links).get(id)!);
  const fees: Allowance["fees"] = [[0, backlog.linkPrice]];
  for (const row of backlog.surcharges)
    if (covers(row, step) && row.links.includes(id)) fees.push([row.above * tbPerGbps, row.price]);
  return { most: gbps * tbPerGbps, fees };
}

export function storeAllowance({ stores }: Backlog, site: string, step: Step): Allowance {
  const allowance: Allowance = { most: Infinity, fees: [] };
  for (const row of stores) {
    if (row.site !== site || !covers(row, step)) continue;
    allowance.most = Math.min(allowance.most, row.most ?? Infinity);
    allowance.fees.push([row.above, row.price]);
  }
  return allowance;
}

export const feeAt = ({ fees }: Allowance, tb: number) =>
  fees.reduce((sum, [above, price]) => (tb > above ? sum + (tb - above) * price : sum), 0);

export function arrivingTb({ ready, tb, inflow }: Transfer, { start, end }: Step): number {
  if (start === end) return start === ready ? tb : 0;
  return inflow * TB_PER_GBPS_HOUR * Math.max(0, end - Math.max(start, ready));
}

export interface Itinerary {
  sites: string[];
  origin: number;
  destination: number;
  ways: (Hop & { from: number; to: number })[];
  mayWait(place: number): boolean;
}

/** Null if the route is not a way from the transfer's start to its destination. */
export function itineraryOf(backlog: Backlog, transfer: Transfer, route: Hop[] | null): Itinerary | null {
  const sites = route ? [transfer.from] : backlog.network.sites.map(({ id }) => id);
  const ways: Itinerary["ways"] = [];
  for (const hop of route ?? []) {
    const link = byId(backlog.links).get(hop.link);
    if (!link || (link.oneWay && !hop.forward) || sites.at(-1) !== (hop.forward ? link.a : link.b))
      return null;
    ways.push({ ...hop, from: sites.length - 1, to: sites.length });
    sites.push(hop.forward ? link.b : link.a);
  }
  if (route && sites.at(-1) !== transfer.to) return null;
  const [origin, destination] = [sites.indexOf(transfer.from), sites.lastIndexOf(transfer.to)];
  const places = new Map(sites.map((site, place) => [site, place]));
  for (const { id, a, b, oneWay } of route ? [] : backlog.links) {
    if (a !== transfer.to) ways.push({ link: id, forward: true, from: places.get(a)!, to: places.get(b)! });
    if (b !== transfer.to && !oneWay)
      ways.push({ link: id, forward: false, from: places.get(b)!, to: places.get(a)! });
  }
  const storing = new Set(backlog.stores.map(({ site }) => site));
  const mayWait = (place: number) => place !== destination && (place === origin || storing.has(sites[place]));
  return { sites, origin, destination, ways, mayWait };
}

/** Whether they run from 0 to the deadline, with a step of no length at each change of the data and nowhere else. */
export function coversTime({ changes, deadline }: Backlog, steps: readonly Step[]): boolean {
  const instants = steps.filter(({ start, end }) => start === end).map(({ start }) => start);
  return (
    steps.every(({ start, end }, step) => end >= start && start === (steps[step - 1]?.end ?? 0)) &&
    steps.at(-1)?.end === deadline &&
    instants.join() === changes.join()
  );
}
