/** The share of traffic that the installed channels can promise in each state. */
import { channelsOf } from "../../model/network";
import type { SolveControl } from "../../model/study";
import { detailsOf, OPTIMAL_GAP, type ThinningSolution } from "./design";
import { solvePromise } from "./promise";
import { readProblem } from "./read-problem";
import { storedRule } from "./rules";
import type { ThinningTask } from "./settle";
import { storedPlan } from "./stored-plan";

export async function promiseOnInstalled(
  task: ThinningTask,
  control: SolveControl,
): Promise<ThinningSolution> {
  const { network, options } = task;
  const read = readProblem(task, control);
  const installed = Float64Array.from(read.links, (link) => channelsOf(link, network));
  const outcome = await solvePromise(
    { problem: read.problem, installed, reroutes: options.reroute },
    control,
  );
  const { shares, nominalShare } = outcome;
  const states = read.states.map((state, index) => ({ ...state, owed: shares[index] }));
  const plan = storedPlan({ ...read, states }, outcome.design, storedRule(options));
  plan.thinning.normalShare = nominalShare;
  const objective = shares.reduce((least, share) => Math.min(least, share), nominalShare);
  const idsOf = (links: readonly number[]) => links.map((link) => read.links[link].id);
  return {
    status: outcome.bound - objective <= OPTIMAL_GAP ? "optimal" : "feasible",
    objective,
    bound: outcome.bound,
    plan,
    details: {
      ...detailsOf(task, read),
      bottlenecks: { normal: idsOf(outcome.nominalBottlenecks), states: outcome.bottlenecks.map(idsOf) },
      solverNotes: outcome.notes,
    },
  };
}
