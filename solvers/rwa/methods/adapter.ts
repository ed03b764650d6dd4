/** Joins a published algorithm to the study's frame, and refuses what it cannot honour. */
import type { Demand } from "../../../model/network";
import { readOptions } from "../../../model/options";
import type { SolveControl } from "../../../model/study";
import { Budget } from "../../budget";
import type { Graph, Path } from "../../graph/graph";
import { Random } from "../../random";
import type { MethodTask, RwaMethod } from "../method";
import type { Problem, Request } from "../problem";
import { Router, type Routing } from "../router";
import { PAPER_OPTIONS } from "./description";
import { firstFit } from "./first-fit";
import { Spectrum } from "./spectrum";
import {
  channelsUsedBy,
  circuitsNeeded,
  refusal,
  type Algorithm,
  type Need,
  type Outcome,
  type Task,
} from "./task";

export interface Abilities {
  fewestChannels?: boolean;
  protection?: boolean;
}

/** The rest of the time is for the frame. */
const METHOD_SHARE = 0.98;

export function asMethod(algorithm: Algorithm, abilities: Abilities): RwaMethod {
  return async (given, control) => {
    const task = taskOf(given, control);
    refuseUnsupported(task, abilities);
    if (task.needs.length === 0) return { circuits: [] };
    const { circuits, figures, notes = [], provenBest, files } = orFirstFit(await algorithm(task), task);
    const ignoresPriorities = !task.fewest && new Set(task.needs.map(({ request }) => request.rank)).size > 1;
    if (ignoresPriorities) notes.push("This method does not take priorities into account.");
    const isProven = provenBest && !ignoresPriorities;
    if (isProven)
      notes.push(
        "HiGHS proved that no plan is better. The status and bound rest on link prices alone, as the check can derive only those again.",
      );
    const positions = new Map(given.problem.requests.map((request, index) => [request, index]));
    const requestOf = task.needs.map(({ request }) => positions.get(request) ?? -1);
    return {
      circuits: circuits.map(({ need, lightpaths }) => ({
        request: requestOf[need],
        routes: lightpaths.map(({ path }) => path),
        channels: lightpaths.map(({ channel }) => channel),
      })),
      details: { ...figures, ...(isProven ? { provenOptimal: true } : {}) },
      notes,
      files,
    };
  };
}

/** An exact method that is stopped early may have nothing to show. */
function orFirstFit(outcome: Outcome, task: Task): Outcome {
  if (outcome.circuits.length > 0 || !task.budget.shouldStop()) return outcome;
  return {
    ...firstFit(task),
    figures: { foundNoPlan: true },
    notes: ["The method found no plan in the time it had, so this one is by shortest path and first fit."],
    files: outcome.files,
  };
}

const LIMITS: [what: string, has: (demand: Demand) => unknown][] = [
  ["a latency limit", ({ maxLatencyMs }) => maxLatencyMs],
  ["sites or links to pass", ({ viaSites, viaLinks }) => viaSites?.length || viaLinks?.length],
  ["sites or links to avoid", ({ avoidSites, avoidLinks }) => avoidSites?.length || avoidLinks?.length],
];

function refuseUnsupported({ needs, fewest }: Task, abilities: Abilities): void {
  if (fewest && !abilities.fewestChannels)
    throw refusal("This method cannot plan for the fewest channels", 'Choose the goal "Most traffic"');
  for (const { demand, protection } of needs.map(({ request }) => request)) {
    if (protection !== "none" && !abilities.protection)
      throw refusal(
        `Demand ${demand.id} is protected, and this method plans no protection`,
        'Choose a "Protected pairs" method',
      );
    for (const [what, has] of LIMITS)
      if (has(demand)) throw refusal(`Demand ${demand.id} has ${what}, which this method cannot honour`);
  }
}

export function taskOf(
  { problem, options, seed, bound, kept = [], shortest }: MethodTask,
  control: SolveControl,
): Task {
  const { graph, fibres, requests } = problem;
  const fewest = options.objective === "fewest-channels";
  const left = requests.map(({ circuits }) => circuits);
  for (const { request } of kept) left[request]--;
  const router = new Router(problem, problem.lengths);
  const needs = requests.flatMap((request, index): Need[] => {
    const { source, target, duplex } = request;
    if (left[index] <= 0) return [];
    return [
      {
        request,
        source,
        target,
        duplex,
        circuits: left[index],
        shortest: pathsOf(problem, shortest?.[index] ?? router.route(request, Infinity), request),
      },
    ];
  });

  const keptChannels = kept.reduce((used, { channels }) => Math.max(used, Math.max(...channels) + 1), 0);
  // Lower channels are offered wherever higher ones are, so a channel for each circuit, or two, is enough.
  const lightpaths = needs.reduce((sum, { circuits, shortest }) => sum + circuits * shortest.length, 0);
  const spectrum = new Spectrum(fibres, Math.min(fibres.maxChannels, keptChannels + lightpaths));
  for (const { request, routes, channels } of kept)
    routes.forEach((path, index) =>
      spectrum.take(fibres.routeOf(path, requests[request].duplex), channels[index]),
    );

  const ours = Object.entries(options).filter(([key]) => Object.hasOwn(PAPER_OPTIONS, key));
  let objective: number | undefined;
  const task: Task = {
    problem,
    graph,
    needs,
    spectrum,
    keptChannels,
    fewest,
    goal: fewest ? bound : bound - kept.length,
    options: readOptions(PAPER_OPTIONS, Object.fromEntries(ours)),
    random: new Random(seed),
    budget: new Budget(control).part(METHOD_SHARE),
    report(phase, best) {
      if (best && !fewest) objective = kept.length + best.length;
      else if (best?.length === circuitsNeeded(task)) objective = channelsUsedBy(best, task);
      control.report({ phase, objective, bound, measure: fewest ? "Channels used" : "Circuits carried" });
    },
  };
  return task;
}

function pathsOf({ graph, fibres }: Problem, routing: Routing | string, request: Request): Path[] {
  if (typeof routing === "string") throw new Error(`Demand ${request.demand.id} was taken to have a route.`);
  return routing.routes.map((route) =>
    arcsAlong(graph, request.source, fibres.linksOf(route, request.duplex)),
  );
}

function arcsAlong({ head }: Graph, source: number, links: readonly number[]): Path {
  let site = source;
  return links.map((link) => {
    const arc = head[2 * link] === site ? 2 * link + 1 : 2 * link;
    site = head[arc];
    return arc;
  });
}
