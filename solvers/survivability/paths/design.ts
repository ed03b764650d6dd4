/** One design by any of the three schemes, from a first valid plan to the answer. */
import { Budget } from "../../budget";
import type { Graph } from "../../graph/graph";
import { diversityCost, fitsCapacity, solveDiversity } from "./diversity";
import type { PathFlow } from "./diversity-master";
import { priceOfPath, routingOf, usageOf, type Commodity, type Flows, type Instance } from "./instance";
import { solveRestoration } from "./restoration";
import { provesOverCapacity, type Control, type Settings } from "./settings";
import { Starter } from "./start";

/** Of the time, for a start that has a backup of its own for each state. */
const THOROUGH_START_SHARE = 0.2;

export type PathScheme = "shared-path" | "failure-dependent" | "path-diversity";

export interface Task extends Pick<Instance, "graph" | "cost" | "capacity" | "commodities"> {
  /** `links` includes those at a failed site. `site` is set where one site alone fails. */
  failures: readonly { links: readonly number[]; site?: number }[];
}

export interface Design {
  /** By commodity, in the form of its scheme. Each commodity must have a route. */
  restored?: Flows;
  diversified?: PathFlow[][];
  /** Commodities that get a working route only. */
  unprotected: number[];
  cost: number;
  bound: number;
  fits: "yes" | "no" | "unknown";
}

export async function design(
  task: Task,
  scheme: PathScheme,
  settings: Settings,
  control: Control,
): Promise<Design> {
  const commodities: Commodity[] = [...task.commodities];
  const instance = {
    ...task,
    ...indexFailures(task.graph, task.failures),
    commodities,
    backupPerState: scheme !== "shared-path",
  };
  const starter = new Starter(instance);
  // One backup for all states is quicker to find, and will do to start from.
  const shared = instance.backupPerState ? new Starter({ ...instance, backupPerState: false }) : starter;
  const budget = new Budget(control).atLeast();
  const thorough = new Budget(control).part(THOROUGH_START_SHARE).atLeast();
  const everyState = new Set(instance.states.keys());
  const unprotected: number[] = [];
  let unprotectedCost = 0;
  const routings = task.commodities.map((commodity, index) => {
    const cheapest = starter.cheapestRoute(commodity)!;
    const workPerSearch = 4 * task.graph.linkCount;
    budget.require(workPerSearch + (cheapest.length * task.graph.linkCount) / 4);
    const isThorough = instance.backupPerState && thorough.spend(cheapest.length * workPerSearch);
    unprotectedCost += commodity.volume * priceOfPath(cheapest, task.cost);
    const routing =
      (isThorough ? starter : shared).routing(commodity) ??
      (isThorough || shared === starter ? null : starter.routing(commodity));
    if (routing) return routing;
    unprotected.push(index);
    commodities[index] = { ...commodity, exempt: everyState };
    return routingOf(instance, cheapest, [], []);
  });
  const outcome = (cost: number, bound: number, fits: boolean): Design => ({
    unprotected,
    cost,
    bound: Math.max(bound, unprotectedCost),
    fits: fits ? "yes" : provesOverCapacity(instance, bound) ? "no" : "unknown",
  });

  if (scheme === "path-diversity") {
    const start = commodities.map((commodity, index) => {
      budget.require(12 * task.graph.linkCount);
      return starter
        .diverseRoutes(commodity, routings[index])
        .map((path) => ({ path, amount: commodity.volume }));
    });
    const { flows, bound } = await solveDiversity(instance, start, settings, control);
    return {
      ...outcome(diversityCost(instance, flows), bound, fitsCapacity(instance, flows)),
      diversified: flows,
    };
  }
  const start = routings.map((routing, index) => [{ routing, amount: commodities[index].volume }]);
  const { flows, bound } = await solveRestoration(instance, start, settings, control);
  const { cost, excess } = usageOf(instance, flows);
  return {
    ...outcome(cost, bound, excess === 0),
    restored: flows.map((list) => list.filter(({ amount }) => amount > 0)),
  };
}

function indexFailures({ linkCount, head }: Graph, failures: Task["failures"]) {
  const statesOf = Array.from({ length: linkCount }, (): number[] => []);
  failures.forEach(({ links }, state) => links.forEach((link) => statesOf[link].push(state)));
  const firstMetOn = Array.from(head, (site, arc) =>
    statesOf[arc >> 1].filter((state) => failures[state].links.length === 1 || failures[state].site === site),
  );
  return { states: failures.map(({ links }) => links), statesOf, firstMetOn };
}
