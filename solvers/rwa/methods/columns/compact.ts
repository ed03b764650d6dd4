/** The compact integer programs in the appendix of Jaumard and Daryalal: exact, for small networks. */
import type { Path } from "../../../graph/graph";
import { pathsByWeight } from "../../../graph/k-shortest-paths";
import { withProgram } from "../../../lp/program";
import { Packer } from "../packing/packer";
import { channelsUsedBy, circuitsNeeded, hopWeights, refuseAbove, type Outcome, type Task } from "../task";
import { addFlowModel, addPathModel, commoditiesOf, solveModel } from "./models";

const MAX_VARIABLES = 100_000;
const REMEDY = "Plan fewer channels or demands";

export async function compactProgram(task: Task): Promise<Outcome> {
  if (task.fewest) return fewestChannels(task);
  const packer = new Packer(task);
  const greedy = packer.bestFit(packer.ordered("shortest-first"), task.spectrum.width);
  task.report("Solving the integer program", greedy);
  const { circuits, optimal } = await mostCircuits(task, task.spectrum.width);
  const figures = { programCircuits: circuits.length };
  if (circuits.length >= greedy.length) return { circuits, provenBest: optimal, figures };
  return {
    circuits: greedy,
    figures,
    notes: ["The program found nothing better in time than the greedy plan (SPT) shown."],
  };
}

/** From a greedy plan, asks for everything in one channel fewer until that is proven impossible. */
async function fewestChannels(task: Task): Promise<Outcome> {
  const packer = new Packer(task);
  const needed = circuitsNeeded(task);
  let best = packer.bestFit(packer.ordered("longest-first"), task.keptChannels);
  const figures = { startChannels: channelsUsedBy(best, task) };
  for (;;) {
    const isComplete = best.length === needed;
    const width = isComplete ? channelsUsedBy(best, task) - 1 : task.spectrum.width;
    task.report("Solving the integer program", best);
    if (isComplete && width < Math.max(task.goal, task.keptChannels)) return { circuits: best, figures };
    const { circuits, optimal } = await mostCircuits(task, width);
    if (circuits.length < needed)
      return {
        circuits: circuits.length > best.length ? circuits : best,
        provenBest: optimal && isComplete,
        figures,
      };
    best = circuits;
  }
}

async function mostCircuits(task: Task, width: number) {
  const { formulation } = task.options;
  const channels = Array.from({ length: width }, (_, channel) => channel);
  if (formulation === "path") {
    const paths = everyPath(task, width);
    if (!paths) return { circuits: [], optimal: false };
    return withProgram("maximize", (program) =>
      solveModel(
        program,
        addPathModel(program, task, paths, channels, () => 1),
        task.budget,
      ),
    );
  }
  const commodities = commoditiesOf(task, formulation);
  refuseAbove(
    MAX_VARIABLES,
    commodities.length * task.graph.outgoing.arcs.length * width,
    "variables",
    REMEDY,
  );
  return withProgram("maximize", (program) =>
    solveModel(
      program,
      addFlowModel(program, task, commodities, channels, () => 1),
      task.budget,
    ),
  );
}

/** By need; null if the time ran out. */
function everyPath(task: Task, width: number): Path[][] | null {
  const weights = [hopWeights(task, false), hopWeights(task, true)];
  const all: Path[][] = [];
  let count = 0;
  for (const { source, target, duplex } of task.needs) {
    const paths: Path[] = [];
    for (const path of pathsByWeight(task.graph, source, target, weights[Number(duplex)])) {
      refuseAbove(MAX_VARIABLES, ++count * width, "variables", "Choose a formulation by flows");
      if (!task.budget.spend(20 * path.length * task.graph.linkCount)) return null;
      paths.push(path);
    }
    all.push(paths);
  }
  return all;
}
