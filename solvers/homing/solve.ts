import { InputError } from "../../model/errors";
import { groupBy } from "../../model/group-by";
import type { Network } from "../../model/network";
import type { Solution, SolveControl } from "../../model/study";
import { formatNumber } from "../../model/units";
import { solveByPushRelabel, solveZeroOne } from "../submodular/push-relabel/push-relabel";
import type { HomingDetails, Uplink } from "./details";
import { limitTree } from "./limit-tree";
import { byLinearProgram, bySubmodularFlow } from "./methods";
import { mostHomes } from "./most-homes";
import { readHoming, type Candidate, type HomingData, type HomingInput } from "./read";
import { hubRouter } from "./routes";

/** In candidates: where `auto` turns to the linear program, and where the other methods take minutes. */
const MOST_FOR_AUTO = 150;
const MOST_FOR_PUSH_RELABEL = 1000;

export async function solveHoming(
  input: HomingInput,
  control: SolveControl,
): Promise<Solution<HomingDetails>> {
  control.report({ phase: "Routing the candidate uplinks" });
  const data = readHoming(input, () => control.shouldStop());
  const { candidates, costs } = data;
  const count = candidates.length;
  const method = input.method === "auto" ? (count > MOST_FOR_AUTO ? "lp" : "hybrid") : input.method;
  const details = { method, uplinks: [], prices: [], bottleneck: null };
  const nothing = { objective: null, bound: null, plan: null, details };
  if (control.shouldStop()) return { ...nothing, status: "unknown" };
  if (method !== "lp" && count > MOST_FOR_PUSH_RELABEL)
    throw new InputError(
      `This method is too slow for ${formatNumber(count, 0)} candidate uplinks; it handles ${formatNumber(MOST_FOR_PUSH_RELABEL)}. Choose the linear program (--method lp).`,
    );

  const tree = limitTree(data);
  const { taken, bottleneck } = mostHomes(data, tree);
  if (bottleneck) return { ...nothing, status: "infeasible", details: { ...details, bottleneck } };
  control.report({ phase: "Lowering the cost" });
  const free = { taken, prices: data.limits.map(() => 0) };
  const best =
    count === 0
      ? free
      : method === "lp"
        ? await byLinearProgram(data, control)
        : bySubmodularFlow(data, tree, method === "hybrid" ? solveZeroOne : solveByPushRelabel, control);
  const homing = best ?? free;
  const chosen = candidates.filter((_, at) => homing.taken[at]);
  const objective = costs.fromSteps(chosen.reduce((sum, { cost }) => sum + cost, 0));
  return {
    status: best ? "optimal" : "feasible",
    objective,
    bound: best ? objective : null,
    plan: null,
    details: {
      ...details,
      uplinks: routed(input.network, data, chosen),
      prices: homing.prices.map(costs.fromSteps),
    },
  };
}

function routed(network: Network, { costs }: HomingData, chosen: Candidate[]): Uplink[] {
  const routesTo = hubRouter(network);
  return [...groupBy(chosen, ({ hub }) => hub)].flatMap(([hub, uplinks]) => {
    const { linksFrom } = routesTo(hub);
    return uplinks.map((uplink) => ({
      ...uplink,
      cost: costs.fromSteps(uplink.cost),
      links: linksFrom(uplink.site),
    }));
  });
}
