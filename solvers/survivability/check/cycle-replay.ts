/** Cuts each link of a plan of cycles, and sends what is broken round the sides of the cycles that survive. */
import type { CapacityPlan, Cycle, Flow } from "../../../model/capacity-plan";
import { groupBy } from "../../../model/group-by";
import type { Link } from "../../../model/network";
import { exceeds, Tally, walk } from "./routes";

type Links = ReadonlyMap<string, Link>;
type Walked = Cycle & { sites: string[] };
type Duty = { cycle: Walked; connection: number; channels: number };

/** Numbers one direction of a link, given the site that it leaves and its id. */
type FibreOf = (from: string, id: string) => number;

function fibreNumberer(links: Links): FibreOf {
  const numbered = new Map([...links.values()].map(({ id, a }, index) => [id, { a, index }]));
  return (from, id) => 2 * numbered.get(id)!.index + Number(from !== numbered.get(id)!.a);
}

/** How many of the cycle's two ways between the sites avoid the cut. */
function survivingSides({ sites, links }: Walked, a: string, b: string, cut: string): number {
  const [from, to] = [sites.indexOf(a), sites.indexOf(b)].sort((one, other) => one - other);
  if (from < 0) return 0;
  return [links.slice(from, to), [...links.slice(to), ...links.slice(0, from)]].filter(
    (side) => !side.includes(cut),
  ).length;
}

function fibresOf(
  plan: CapacityPlan,
  links: Links,
  { connection, links: route, direction }: Flow,
  fibreOf: FibreOf,
): number[] {
  const sites = walk(links, plan.connections[connection].a, route)!;
  return [
    ...(direction === "backward" ? [] : route.map((id, hop) => fibreOf(sites[hop], id))),
    ...(direction === "forward" ? [] : route.map((id, hop) => fibreOf(sites[hop + 1], id))),
  ];
}

function* fippFaults(
  plan: CapacityPlan,
  duties: ReadonlyMap<number, Duty[]>,
  cut: string,
  broken: Flow[],
): Generator<string> {
  const [owed, saved] = [new Tally<number>(), new Tally<number>()];
  for (const { connection, channels } of broken) owed.add([connection], channels);
  const called = [...owed.keys()].flatMap((connection) => duties.get(connection) ?? []);
  for (const [cycle, served] of groupBy(called, (duty) => duty.cycle)) {
    if (served.length > 1)
      yield `When link ${cut} is cut, ${served.length} connections need the same copy of a cycle.`;
    for (const { connection, channels } of served) {
      const { a, b } = plan.connections[connection];
      saved.add([connection], cycle.copies * Math.min(channels, survivingSides(cycle, a, b, cut)));
    }
  }
  for (const [connection, channels] of owed)
    if (exceeds(channels, saved.of(connection)))
      yield `When link ${cut} is cut, traffic between ${plan.connections[connection].a} and ${plan.connections[connection].b} is lost.`;
}

export function* cycleFaults(plan: CapacityPlan, links: Links): Generator<string> {
  const cycles: Walked[] = [];
  for (const cycle of plan.cycles) {
    const sites = walk(links, cycle.start, cycle.links);
    const size = cycle.links.length;
    if (
      sites?.at(-1) === cycle.start &&
      size > 1 &&
      new Set(sites).size === size &&
      new Set(cycle.links).size === size
    )
      cycles.push({ ...cycle, sites });
    else yield `The links ${cycle.links.join(", ")} are no simple cycle.`;
  }

  const isDirected = plan.rule === "directed-cycle";
  const [lit, owed, slack] = [new Tally<number>(), new Tally<number>(), new Tally<number>()];
  const fibreOf = fibreNumberer(links);
  const protectedOn = new Map<string, Flow[]>();
  for (const flow of plan.flows) {
    const fibres = fibresOf(plan, links, flow, fibreOf);
    lit.add(fibres, flow.channels);
    if (plan.connections[flow.connection].unprotected) continue;
    owed.add(fibres, flow.channels);
    for (const id of flow.links) if (!protectedOn.get(id)?.push(flow)) protectedOn.set(id, [flow]);
  }
  for (const { sites, links: route, copies } of cycles)
    slack.add(
      route.flatMap((id, hop) => [
        fibreOf(sites[hop], id),
        ...(isDirected ? [] : [fibreOf(sites[hop + 1], id)]),
      ]),
      copies,
    );

  const duties = groupBy(
    cycles.flatMap((cycle) => (cycle.protects ?? []).map((duty): Duty => ({ ...duty, cycle }))),
    ({ connection }) => connection,
  );
  const passing = groupBy(
    cycles.flatMap((cycle) => cycle.sites.slice(1).map((site) => ({ site, cycle }))),
    ({ site }) => site,
  );
  const offered = new Map(plan.links.map(({ link, working, spare }) => [link, working + spare]));
  for (const { id, a, b } of links.values()) {
    const ways = [fibreOf(a, id), fibreOf(b, id)];
    if (ways.some((way) => exceeds(lit.of(way) + slack.of(way), offered.get(id) ?? 0)))
      yield `Link ${id} has too few channels for its traffic and its cycles.`;
    if (!protectedOn.has(id)) continue;
    if (plan.rule === "fipp-cycle") {
      yield* fippFaults(plan, duties, id, protectedOn.get(id)!);
      continue;
    }
    const usable = (passing.get(a) ?? [])
      .map(({ cycle }) => cycle)
      .filter((cycle) => plan.rule === "p-cycle" || cycle.links.includes(id));
    const around = usable.reduce((sum, cycle) => sum + cycle.copies * survivingSides(cycle, a, b, id), 0);
    // The rest of a directed cycle leads the opposite way to its own arc on the link.
    if (ways.some((way, index) => exceeds(owed.of(way), isDirected ? slack.of(ways[1 - index]) : around)))
      yield `When link ${id} is cut, the cycles cannot take all its traffic.`;
  }
}
