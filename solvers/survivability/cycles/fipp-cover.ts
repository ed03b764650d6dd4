/** What a FIPP cycle can protect, and the greedy covering that turns any start into a valid design. */
import { Budget } from "../../budget";
import { linkOf } from "../../graph/graph";
import { fixedRoutes, type Copies, type CycleProblem, type Design } from "./design";
import { NOISE } from "./link-cover";
import { lowest } from "./master";
import { Packer, type Offer, type Packing } from "./packing";
import { sumOver, type Cycle } from "./space";

/** How many cycles are looked at, and how many of them packed, for each connection that lacks protection. */
const TRIED = { recent: 100, packed: 20 };

export class Offers {
  /** By connection. */
  readonly routeLinks: number[][];

  constructor(private readonly problem: CycleProblem) {
    this.routeLinks = problem.connections.map(({ route }) => route.map(linkOf));
  }

  /** Those of `connections` with both ends on the cycle, in the same order. */
  on(cycle: Cycle, connections: readonly number[], revenues: readonly number[]): Offer[] {
    const { head, siteCount, linkCount } = this.problem.space.graph;
    const [visited, onCycle] = [new Uint8Array(siteCount), new Uint8Array(linkCount)];
    for (const arc of cycle) visited[head[arc]] = onCycle[linkOf(arc)] = 1;
    const offers: Offer[] = [];
    for (const connection of connections) {
      const { a, b } = this.problem.connections[connection];
      if (!visited[a] || !visited[b]) continue;
      const links = this.routeLinks[connection];
      const channels = links.some((link) => onCycle[link]) ? 1 : 2;
      offers.push({ connection, links, channels, revenue: channels * revenues[connection] });
    }
    return offers;
  }
}

export function configuration(cycle: Cycle, { offers }: Packing): Omit<Copies, "copies"> {
  return { cycle, protects: offers.map(({ connection, channels }) => ({ connection, channels })) };
}

/** Packs cycles for the dearest routes that lack protection, then drops needless copies. Beyond the budget, each gets a cycle of its own. */
export function coverConnections(
  problem: CycleProblem,
  design: Design,
  seeds: readonly (Cycle | null)[],
  budget = Budget.unlimited(),
): Design {
  const { connections, whole, space } = problem;
  const [offers, packer] = [new Offers(problem), new Packer(space.graph.linkCount)];
  const [down, up] = whole ? [(n: number) => Math.floor(n + NOISE), Math.ceil] : [Number, Number];
  const missing = connections.map(({ channels }, index) => (seeds[index] ? channels : 0));
  const count = ({ protects = [] }: Copies, copies: number) =>
    protects.forEach(({ connection, channels }) => (missing[connection] -= copies * channels));
  const cycles = design.cycles.map((entry) => ({ ...entry, copies: down(entry.copies) }));
  for (const entry of cycles) count(entry, entry.copies);

  const worth = connections.map(({ route }) => sumOver(route, space.costs) + NOISE);
  let open = lowest([...connections.keys()], Infinity, (connection) => -worth[connection]);
  const recent = design.cycles.map(({ cycle }) => cycle);
  while ((open = open.filter((connection) => missing[connection] > NOISE)).length > 0) {
    if (!budget.spend(TRIED.packed * open.length + TRIED.recent * (space.graph.siteCount >> 2))) break;
    const options = [seeds[open[0]]!, ...recent.slice(-TRIED.recent)]
      .filter((cycle) => offers.on(cycle, open.slice(0, 1), worth).length > 0)
      .slice(0, TRIED.packed)
      .map((cycle) => ({ cycle, packing: packer.greedy(offers.on(cycle, open, worth)) }));
    const [best] = lowest(options, 1, ({ cycle, packing }) => sumOver(cycle, space.costs) / packing.revenue);
    const copies = up(
      Math.min(...best.packing.offers.map(({ connection, channels }) => missing[connection] / channels)),
    );
    cycles.push({ ...configuration(best.cycle, best.packing), copies });
    count(cycles.at(-1)!, copies);
    if (!recent.includes(best.cycle)) recent.push(best.cycle);
  }
  for (const connection of open) {
    const [{ channels }] = offers.on(seeds[connection]!, [connection], worth);
    const copies = up(missing[connection] / channels);
    cycles.push({ cycle: seeds[connection]!, protects: [{ connection, channels }], copies });
    missing[connection] -= copies * channels;
  }
  for (const entry of lowest(cycles, Infinity, ({ cycle }) => -sumOver(cycle, space.costs))) {
    const spare = (entry.protects ?? []).map(({ connection, channels }) => -missing[connection] / channels);
    const needless = Math.max(0, down(Math.min(entry.copies, ...spare)));
    count(entry, -needless);
    entry.copies -= needless;
  }
  return { routes: fixedRoutes(problem), cycles: cycles.filter(({ copies }) => copies > 0) };
}
