import { InputError } from "../../model/errors";
import type { Solution, SolveControl, Status } from "../../model/study";
import { formatNumber } from "../../model/units";
import { MaxFlow } from "../graph/max-flow";
import { cutFunction, type CutArc } from "../submodular/primal-dual/cut-function";
import { weightedTightSets } from "../submodular/primal-dual/dual";
import { firstBase } from "../submodular/primal-dual/first-base";
import { solveByPrimalDual } from "../submodular/primal-dual/primal-dual";
import { costOf, integerBoundary, type Arc } from "../submodular/problem";
import { contract } from "./contract";
import type { DirectionDetails } from "./details";
import { readDirections, type DirectionInput } from "./read";

/** The time grows with about the cube of this. */
const MOST_PARTS = 1000;

type Ends = { tail: number; head: number };

const weighted = (arcs: Ends[], weight: number) => arcs.map(({ tail, head }) => ({ tail, head, weight }));
const bothWays = (arcs: Ends[]) => arcs.flatMap((arc) => [arc, { tail: arc.head, head: arc.tail }]);

export function solveDirections(input: DirectionInput, control: SolveControl): Solution<DirectionDetails> {
  const shouldStop = () => control.shouldStop();
  const data = readDirections(input);
  const { need, reverses, costs } = data;
  control.report({ phase: "Looking for bottlenecks" });
  const { parts, strands, pairs } = contract(input.network, data, shouldStop);
  const size = parts.length;

  // Half of each strand each way is the best that any cut can get, and whole directions can always match it.
  const halves = [...weighted(bothWays(strands), reverses ? 1 : 2), ...weighted(bothWays(pairs), 2)];
  const thin = thinCut(size, halves, 2 * need, shouldStop);
  if (thin === "stopped") return result("unknown");
  if (thin) {
    const [inside, outside] = [1, 0].map((side) => parts.filter((_, part) => thin[part] === side).flat());
    return result("infeasible", { bottleneck: inside.length < outside.length ? inside : outside });
  }
  const today = weighted([...strands, ...bothWays(pairs)], reverses ? 1 : Infinity);
  if (thinCut(size, today, need, shouldStop) === null) return result("optimal", {}, 0, 0);
  if (shouldStop()) return result("unknown");
  if (size > MOST_PARTS)
    throw new InputError(
      `The single-strand links divide the network into ${formatNumber(size, 0)} parts, and this study handles ${MOST_PARTS}. Mark fewer links as single-strand, or study one region at a time.`,
    );

  control.report({ phase: "Finding directions that work" });
  const oracle = cutFunction(size, today, need);
  const arcs = strands.map(({ tail, head, cost }) => ({ tail, head, cost, lower: 0, upper: 1 }));
  const flow = reverses ? arcs.map(() => 0) : sparingSecondStrands(size, today, arcs);
  const first = reverses ? firstBase(oracle, shouldStop) : { base: integerBoundary(size, arcs, flow) };
  if (!("base" in first)) return result("unknown");
  const solved = solveByPrimalDual(
    { arcs, oracle },
    {
      start: { flow, base: first.base },
      scaling: input.method === "cost-scaling",
      shouldStop,
      onProgress: (fraction) => control.report({ phase: "Lowering the cost", fraction }),
    },
  );
  if (!("flow" in solved)) return result("unknown");
  const changed = strands.filter((_, arc) => solved.flow[arc] === 1).map(({ link }) => link.id);
  const cost = costs.fromSteps(costOf(arcs, solved.flow));
  control.report({ phase: "Writing the proof" });
  const base = integerBoundary(size, arcs, solved.flow);
  const sets = solved.kind === "optimal" && weightedTightSets(oracle, base, solved.prices, shouldStop);
  if (!sets) return result("feasible", { changed }, cost, 0);
  const cuts = sets.map(({ set, weight }) => ({ parts: set, weight: costs.fromSteps(weight) }));
  return result("optimal", { changed, parts, cuts }, cost, cost);
}

/** A start that works: every second strand, less those that can be spared, dearest first. */
function sparingSecondStrands(size: number, today: CutArc[], arcs: Arc[]): number[] {
  const flows = new MaxFlow(size);
  for (const { tail, head } of today) flows.addArc(tail, head, 1);
  const seconds = arcs.map(({ tail, head }) => flows.addArc(head, tail, 1));
  const kept = arcs.map(() => 1);
  for (const arc of [...arcs.keys()].sort((one, other) => arcs[other].cost - arcs[one].cost)) {
    flows.reset();
    flows.setCapacity(seconds[arc], 0);
    kept[arc] = 1 - flows.push(arcs[arc].head, arcs[arc].tail, 1);
    flows.setCapacity(seconds[arc], kept[arc]);
  }
  return kept;
}

function result(
  status: Status,
  details: Partial<DirectionDetails> = {},
  objective: number | null = null,
  bound: number | null = null,
): Solution<DirectionDetails> {
  const empty = { changed: [], parts: [], cuts: [], bottleneck: [] };
  return { status, objective, bound, plan: null, details: { ...empty, ...details } };
}

/** By node, 1 in a set that less than `need` leaves; null if there is none. */
function thinCut(size: number, arcs: CutArc[], need: number, shouldStop: () => boolean) {
  const flows = new MaxFlow(size);
  for (const { tail, head, weight } of arcs) flows.addArc(tail, head, weight);
  // Every set is left somewhere on a round of all the nodes.
  for (let node = 0; node < size; node++) {
    if (shouldStop()) return "stopped";
    flows.reset();
    if (flows.push(node, (node + 1) % size, need) < need) return flows.sourceSide(node);
  }
  return null;
}
