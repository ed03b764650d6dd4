/** The routes that path pricing chooses from: section IV-F of Jaumard and Daryalal. */
import { weightOf, type Path } from "../../../graph/graph";
import { pathsByWeight } from "../../../graph/k-shortest-paths";
import type { PaperOptions } from "../description";
import { hopWeights, type Task } from "../task";

export type PoolStrategy = "shortest" | PaperOptions["routePool"];

const FURTHER_ROUTES = 15;
const ROUTES_PER_CIRCUIT = 2;
/** Grids have astronomically many routes of equal length. */
const MAX_OF_ONE_LENGTH = 50;

/** By need: routes in the arcs on which `channel` is free. `loads` by arc rank the longest of them. */
export function routePool(
  task: Task,
  channel: number,
  strategy: PoolStrategy,
  loads?: Float64Array,
): Path[][] {
  const weights = [hopWeights(task, false, channel), hopWeights(task, true, channel)];
  return task.needs.map(({ source, target, duplex, circuits }) => {
    const classes = byLength(pathsByWeight(task.graph, source, target, weights[Number(duplex)]), task);
    const shortest = classes.next().value;
    if (!shortest) return [];
    const hops = shortest[0].length;
    const wanted = {
      shortest: shortest.length,
      fixed: shortest.length + FURTHER_ROUTES,
      "by-traffic": ROUTES_PER_CIRCUIT * circuits,
      "by-distance": hops === 1 ? shortest.length : Math.ceil(circuits / hops),
    }[strategy];
    const pool: Path[] = [];
    for (let paths: Path[] | void = shortest; paths; paths = classes.next().value) {
      task.random.shuffle(paths);
      if (loads) paths.sort((one, other) => weightOf(one, loads) - weightOf(other, loads));
      if (pool.push(...paths.slice(0, wanted - pool.length)) === wanted) break;
    }
    return pool;
  });
}

function* byLength(paths: Iterable<Path>, { budget, graph }: Task): Generator<Path[], void> {
  let equals: Path[] = [];
  if (budget.shouldStop()) return;
  for (const path of paths) {
    if (equals.length > 0 && path.length > equals[0].length) {
      yield equals;
      equals = [];
    }
    if (equals.push(path) === MAX_OF_ONE_LENGTH || !budget.spend(20 * path.length * graph.linkCount)) break;
  }
  if (equals.length > 0) yield equals;
}
