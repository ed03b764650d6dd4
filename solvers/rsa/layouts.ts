/** The ways in which one carrier, with its protection, can take a routing. */
import { weightOf } from "../graph/graph";
import type { Route } from "../rwa/problem";
import { fewestRegenerators, legsOf, type Leg } from "./legs";
import { stepsOf, type FlexProblem, type FlexRequest } from "./problem";

/** A segment before it has its place in the spectrum. */
export interface Piece {
  fibres: Route;
  cells: number;
}

export interface Layout {
  /** The traffic that it can carry. */
  steps: number;
  legs: Leg[];
  /** Leg by leg. */
  pieces: Piece[];
  /** Of its equipment. */
  price: number;
  /** Under the pool's current costs. */
  cost: number;
  /** The same for layouts of one routing. */
  routing: number;
}

/** Fastest first, without those that another beats in rate and width and, for least cost, in price. */
export function layoutsOf(routes: readonly Route[], request: FlexRequest, problem: FlexProblem): Layout[] {
  const { reach, options } = problem;
  const pricesMatter = options.objective === "least-cost";
  let combinations: Leg[][] = [[]];
  for (const route of routes) {
    const legs = legsOf(route, reach.modes, request, problem, reach);
    const most = Math.min(request.regenerators, fewestRegenerators(legs)) + options.regenerators;
    const allowed = legs.filter(({ ends }) => ends.length - 1 <= most);
    combinations = combinations.flatMap((others) => allowed.map((leg) => [...others, leg]));
  }
  const ranked = combinations
    .map((legs) => ({
      legs,
      steps: legs.reduce((least, { mode }) => Math.min(least, stepsOf(mode, request, problem)), Infinity),
      slots: legs.reduce((sum, { mode }) => sum + mode.slots, 0),
      price: legs.reduce((sum, { price }) => sum + price, 0),
    }))
    .sort((one, other) => other.steps - one.steps || one.slots - other.slots || one.price - other.price);
  const layouts: Layout[] = [];
  for (const { legs, steps, price } of ranked) {
    const beats = (rival: Layout) =>
      rival.legs.every(({ mode }, index) => mode.slots <= legs[index].mode.slots) &&
      (!pricesMatter || rival.price <= price);
    if (layouts.some(beats)) continue;
    const pieces = legs.flatMap((leg) => piecesOf(leg, problem));
    layouts.push({ steps, legs, pieces, price, cost: 0, routing: routingKey(routes) });
  }
  return layouts;
}

function piecesOf({ route, mode, ends }: Leg, { slotsPerCell }: FlexProblem): Piece[] {
  const cells = mode.slots / slotsPerCell;
  if (ends.length === 1) return [{ fibres: route, cells }];
  const fibresPerHop = route.length / ends[ends.length - 1];
  return ends.map((end, index) => ({
    fibres: route.slice(fibresPerHop * (ends[index - 1] ?? 0), fibresPerHop * end),
    cells,
  }));
}

/** A hash, in either order of the routes. A collision only keeps a routing out of the pool. */
export function routingKey(routes: readonly Route[]): number {
  let key = 0;
  for (const route of routes) {
    let hash = 0x811c9dc5;
    for (const fibre of route) hash = Math.imul(hash ^ (hash >>> 15) ^ (fibre + 1), 0x2c1b3c6d);
    key = (key + hash) | 0;
  }
  return key;
}

/** What its cells cost. */
export function spectrumCost({ pieces }: Layout, byFibre: Float64Array): number {
  let sum = 0;
  for (const { fibres, cells } of pieces) sum += cells * weightOf(fibres, byFibre);
  return sum;
}

/** The cells that it takes on all fibres together. */
export function areaOf({ pieces }: Layout): number {
  return pieces.reduce((sum, { fibres, cells }) => sum + cells * fibres.length, 0);
}
