/**
 * p-cycle design without candidate cycles, after Wu, Yeung and Ho: an integer program with a fixed number of
 * slots, each holding unit cycles. Its optimum is the best only for that many slots.
 */
import { arcsAt, linkOf, reverseOf, type Path } from "../../graph/graph";
import { ShortestPathTree } from "../../graph/shortest-paths";
import { withProgram } from "../../lp/program";
import { linkEnds, rowOf, termsOf } from "./cycle-model";
import { fixedRoutes, loadsOf, type CycleProblem, type Design, type Route } from "./design";
import type { Clock } from "./exact-search";
import { columnsAt, FORMULATIONS, ModelDraft, type FormulationId, type Slot } from "./slot-formulations";
import { cyclesOfLinks, sumOver } from "./space";

/** Larger models would fill the memory long before they improved on their start. */
const MOST_COLUMNS = 150_000;

/** The paper's estimate (37): links at a site of degree 2 cannot be straddled. */
export function estimateSlots(problem: CycleProblem): number {
  const { graph } = problem.space;
  const loads = loadsOf(problem, { routes: fixedRoutes(problem) });
  const needs = linkEnds(graph).map(({ a, b }, link) => {
    const inChain = [a, b].some((site) => arcsAt(graph.outgoing, site).length === 2);
    return problem.protectable[link] ? Math.ceil(loads[link] / (inChain ? 1 : 2)) : 0;
  });
  return needs.reduce((most, need) => Math.max(most, need), 0) + 1;
}

export interface SlotResult {
  outcome: "optimal" | "infeasible" | "stopped" | "too-large";
  design: Design | null;
}

/** `start` is used if it has no more cycles than there are slots. */
export async function solveSlots(
  problem: CycleProblem,
  formulation: FormulationId,
  slotCount: number,
  start: Design | null,
  clock: Clock,
): Promise<SlotResult> {
  const { graph, costs } = problem.space;
  if (problem.joint && 2 * graph.linkCount * problem.connections.length > MOST_COLUMNS)
    return { outcome: "too-large", design: null };
  // These two have a column for each pair of links in every slot, so the count below would decline them too,
  // but only after building one slot, which can fill the memory.
  const isQuadratic = formulation === "recursion" || formulation === "flow-conservation";
  if (isQuadratic && slotCount * graph.linkCount ** 2 > MOST_COLUMNS)
    return { outcome: "too-large", design: null };
  const draft = new ModelDraft();
  const flows = problem.joint ? addFlows(draft, problem) : [];
  const slots: Slot[] = [];
  while (slots.length < slotCount) {
    const before = draft.columns.length;
    slots.push(addSlot(draft, problem, formulation, slots.at(-1)));
    const toCome = (draft.columns.length - before) * (slotCount - slots.length);
    if (draft.columns.length + toCome > MOST_COLUMNS) return { outcome: "too-large", design: null };
  }
  const loads = loadsOf(problem, { routes: problem.joint ? [] : fixedRoutes(problem) });
  loads.forEach((load, link) => {
    const working = flows.flatMap((byArc) => byArc.slice(2 * link, 2 * link + 2));
    const used = [...working, ...slots.map(({ onCycle }) => onCycle[link])];
    const covered = termsOf(
      slots.map((slot) => slot.covered[link]),
      2,
    );
    if (problem.protectable[link]) draft.rows.push(rowOf([...covered, ...termsOf(used, -1)], load, Infinity));
    if (problem.capacities[link] < Infinity)
      draft.limit(used, [], { slack: problem.capacities[link] - load });
  });

  return withProgram("minimize", (program) => {
    program.addColumns(draft.columns);
    program.addRows(draft.rows);
    program.setOptions({ mip_rel_gap: 0 });
    const cycles = start?.cycles.flatMap(({ cycle, copies }) => new Array<Path>(copies).fill(cycle));
    if (start && cycles && cycles.length <= slotCount) {
      // Holding the start's cycles and routes lets the solver fill in each formulation's own columns.
      const held = new Map(
        [...flows.flat(), ...slots.flatMap(({ onCycle }) => onCycle)].map((column) => [column, 0]),
      );
      cycles.sort((one, other) => sumOver(other, costs) - sumOver(one, costs));
      cycles.forEach((cycle, slot) => cycle.forEach((arc) => held.set(slots[slot].onCycle[linkOf(arc)], 1)));
      for (const { connection, path, channels } of problem.joint ? start.routes : [])
        for (const arc of path)
          held.set(flows[connection][arc], held.get(flows[connection][arc])! + channels);
      for (const [column, value] of held) program.setColumnBounds(column, value, value);
      const completed = program.solve(clock) === "optimal" ? program.solution() : null;
      for (const column of held.keys()) program.setColumnBounds(column, 0, draft.columns[column].upper!);
      if (completed) program.startFrom(completed.values);
    }
    if (clock.shouldStop()) return { outcome: "stopped", design: null };
    const outcome = program.solve(clock);
    if (outcome.startsWith("infeasible")) return { outcome: "infeasible", design: null };
    const values = program.solution()?.values.map(Math.round);
    if (!values) return { outcome: "stopped", design: null };
    const design = {
      routes: problem.joint ? routesOfFlows(problem, flows, values) : fixedRoutes(problem),
      cycles: slots
        .flatMap(({ onCycle }) =>
          cyclesOfLinks(
            graph,
            [...onCycle.keys()].filter((link) => values[onCycle[link]] > 0),
          ),
        )
        .map((cycle) => ({ cycle, copies: 1 })),
    };
    return { outcome: outcome === "optimal" ? "optimal" : "stopped", design };
  });
}

function addSlot(
  draft: ModelDraft,
  { space }: CycleProblem,
  formulation: FormulationId,
  previous?: Slot,
): Slot {
  const { graph, costs, limits } = space;
  const slot = {
    onCycle: draft.add(graph.linkCount, (link) => ({ cost: costs[link] })),
    visited: draft.add(graph.siteCount),
    covered: draft.add(graph.linkCount),
  };
  const weighed = ({ onCycle }: Slot, weights: ArrayLike<number>, sign = 1) =>
    onCycle.map((column, link) => [column, sign * weights[link]] as const);
  slot.visited.forEach((column, site) => draft.passThrough(columnsAt(graph, site, slot.onCycle), column));
  FORMULATIONS[formulation](draft, graph, slot);
  if (limits.maxHops < Infinity) draft.limit(slot.onCycle, [], { slack: limits.maxHops });
  if (limits.maxLength < Infinity) draft.rows.push(rowOf(weighed(slot, limits.lengths), 0, limits.maxLength));
  // Slots are interchangeable; ordering them by cost spares the search their permutations.
  if (previous)
    draft.rows.push(rowOf([...weighed(previous, costs), ...weighed(slot, costs, -1)], 0, Infinity));
  return slot;
}

/** Columns by connection and arc. Net balances replace (32)–(34), which a loop at each end would satisfy. */
function addFlows(draft: ModelDraft, { space, connections, protectable }: CycleProblem): number[][] {
  const { graph, costs } = space;
  return connections.map(({ a, b, channels, route }) => {
    const isOpen = (arc: number) => protectable[linkOf(arc)] || route.includes(arc);
    const flows = draft.add(2 * graph.linkCount, (arc) => ({
      cost: costs[linkOf(arc)],
      upper: isOpen(arc) ? channels : 0,
    }));
    for (let site = 0; site < graph.siteCount; site++) {
      const out = [...arcsAt(graph.outgoing, site)];
      const net = site === a ? channels : site === b ? -channels : 0;
      const terms = out.flatMap((arc) => [[flows[arc], 1] as const, [flows[reverseOf(arc)], -1] as const]);
      draft.rows.push(rowOf(terms, net, net));
    }
    return flows;
  });
}

function routesOfFlows(
  { space, connections }: CycleProblem,
  flows: number[][],
  values: Float64Array,
): Route[] {
  const tree = new ShortestPathTree(space.graph);
  return connections.flatMap(({ a, b, channels: wanted }, connection) => {
    const left = Float64Array.from(flows[connection], (column) => values[column]);
    const routes: Route[] = [];
    while (wanted > 0) {
      const path = tree.between(
        a,
        b,
        left.map((flow) => (flow > 0 ? 1 : Infinity)),
      )!;
      const channels = Math.min(wanted, ...path.map((arc) => left[arc]));
      for (const arc of path) left[arc] -= channels;
      wanted -= channels;
      routes.push({ connection, path, channels });
    }
    return routes;
  });
}
