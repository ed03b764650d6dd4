/** The channels that a design needs on each link. */
import { linkOf, reverseOf, weightOf } from "../graph/graph";
import { routingWeights } from "./problem";
import type { Design, Flow, Problem } from "./scheme";

export type MarkedFlow = Flow & { surplus?: boolean };

/** Under path diversity, the cheapest flows that make up a connection's volume are its working ones. */
export function markSurplus({ connections, cost }: Problem, flows: readonly Flow[]): MarkedFlow[] {
  const weights = routingWeights(cost);
  const owed = connections.map(({ volume }) => volume);
  return flows
    .toSorted(
      (one, other) =>
        one.connection - other.connection || weightOf(one.path, weights) - weightOf(other.path, weights),
    )
    .flatMap((flow) => {
      const working = Math.min(flow.channels, owed[flow.connection]);
      owed[flow.connection] -= working;
      return [
        { ...flow, channels: working },
        { ...flow, channels: flow.channels - working, surplus: true },
      ].filter(({ channels }) => channels > 1e-12);
    });
}

/** By arc. */
function loadsOf(
  linkCount: number,
  flows: readonly MarkedFlow[],
  into = new Float64Array(2 * linkCount),
  sign = 1,
) {
  for (const { path, channels, direction } of flows)
    for (const arc of path) {
      if (direction !== "backward") into[arc] += sign * channels;
      if (direction !== "forward") into[reverseOf(arc)] += sign * channels;
    }
  return into;
}

/** By arc: the most that any failure needs. */
function peakLoads(
  { graph: { linkCount }, failures, connections }: Problem,
  design: Design,
  normal: Float64Array,
): Float64Array {
  const flowsOn = Array.from({ length: linkCount }, (): Flow[] => []);
  const flowsOf = connections.map((): Flow[] => []);
  for (const flow of design.flows) {
    flowsOf[flow.connection].push(flow);
    for (const arc of flow.path) flowsOn[linkOf(arc)].push(flow);
  }
  const peak = normal.slice();
  failures.forEach(({ links }, failure) => {
    const broken = [...new Set(links.flatMap((link) => flowsOn[link]))];
    const rerouted = design.reroutings?.[failure] ?? [];
    const moved = [...new Set(rerouted.map(({ connection }) => connection))].flatMap(
      (connection) => flowsOf[connection],
    );
    const backups = broken.flatMap((flow) => {
      const backup = flow.backups?.find((each) => each.failures?.includes(failure) ?? true);
      return backup && !connections[flow.connection].exempt.has(failure)
        ? { ...flow, path: backup.path }
        : [];
    });
    const loads = loadsOf(linkCount, [...backups, ...rerouted], normal.slice());
    if (design.stubRelease) loadsOf(linkCount, [...new Set([...broken, ...moved])], loads, -1);
    loads.forEach((load, arc) => (peak[arc] = Math.max(peak[arc], load)));
  });
  return peak;
}

/** Both by link. `design.flows` must have their surplus marked. */
export function dimension(problem: Problem, design: Design & { flows: MarkedFlow[] }, whole: boolean) {
  const { linkCount } = problem.graph;
  const byLink = (loads: Float64Array) =>
    Float64Array.from({ length: linkCount }, (_, link) => Math.max(loads[2 * link], loads[2 * link + 1]));
  const flows: MarkedFlow[] = design.flows;
  const working = byLink(
    loadsOf(
      linkCount,
      flows.filter(({ surplus }) => !surplus),
    ),
  );

  let needed: Float64Array = loadsOf(linkCount, flows);
  if (design.rule === "backup" || design.rule === "rerouting") needed = peakLoads(problem, design, needed);
  if (design.rule === "dedicated")
    loadsOf(
      linkCount,
      flows.flatMap((flow) => flow.backups?.map(({ path }) => ({ ...flow, path })) ?? []),
      needed as Float64Array<ArrayBuffer>,
    );
  const direction = design.rule === "directed-cycle" ? "forward" : undefined;
  loadsOf(
    linkCount,
    (design.cycles ?? []).map(({ arcs, copies }) => ({
      connection: -1,
      path: arcs,
      channels: copies,
      direction,
    })),
    needed as Float64Array<ArrayBuffer>,
  );

  const size = design.moduleSize ?? 1;
  const total = byLink(needed).map((load) =>
    whole ? size * Math.ceil(Math.max(0, load / size - 1e-7)) : load,
  );
  return { working, spare: total.map((channels, link) => Math.max(0, channels - working[link])) };
}
