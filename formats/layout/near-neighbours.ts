import { wrappedDegrees } from "../../model/geo";
import { boundsOf, type Neighbours, type Point } from "./graph";
import { layOut } from "./lay-out";

const SMOOTHING_ROUNDS = 30;
const GOLDEN_ANGLE = Math.PI * (3 - Math.sqrt(5));
/** How far a node stands off the mean of its neighbours, as a share of a typical link. */
const STAND_OFF = 0.2;

/**
 * Completes `known`, which has at least one point. A node goes to the mean of its neighbours and a little
 * aside, so that leaves do not cover their hub. Parts with no known point are drawn below the rest.
 */
export function placeNearNeighbours(
  neighbours: Neighbours,
  known: readonly (Point | undefined)[],
  geographic: boolean,
): Point[] {
  const points = [...known];
  // Longitudes are compared the short way round, across the date line.
  const eastward = (difference: number) => (geographic ? wrappedDegrees(difference) : difference);
  const fixed = known.filter((point) => point !== undefined);
  const bounds = boundsOf(fixed.map(([x, y]) => [fixed[0][0] + eastward(x - fixed[0][0]), y]));
  const reached = [...known.keys()].filter((node) => known[node]);
  const anchors = reached.length;
  const spacing =
    Math.max(bounds.width, bounds.height) / Math.sqrt(neighbours.length) || (geographic ? 0.5 : 100);

  const settle = (node: number) => {
    const around = neighbours[node].map((next) => points[next]).filter((point) => point !== undefined);
    const origin = around[0][0];
    const x = origin + around.reduce((sum, point) => sum + eastward(point[0] - origin), 0) / around.length;
    const y = around.reduce((sum, point) => sum + point[1], 0) / around.length;
    const aside = (spacing * STAND_OFF * (1 + ((node * Math.SQRT2) % 1))) / around.length;
    points[node] = [x + aside * Math.cos(node * GOLDEN_ANGLE), y + aside * Math.sin(node * GOLDEN_ANGLE)];
  };
  for (const node of reached) {
    for (const next of neighbours[node]) {
      if (points[next]) continue;
      settle(next);
      reached.push(next);
    }
  }
  for (let round = 0; round < SMOOTHING_ROUNDS; round++) reached.slice(anchors).forEach(settle);

  const adrift = [...points.keys()].filter((node) => !points[node]);
  const local = new Map(adrift.map((node, index) => [node, index]));
  const drawing = layOut(adrift.map((node) => neighbours[node].flatMap((next) => local.get(next) ?? [])));
  const drawn = boundsOf(drawing);
  const scale = (spacing * Math.sqrt(adrift.length)) / 2 / (Math.max(drawn.width, drawn.height) || 1);
  const below = (node: number): Point => {
    const [x, y] = drawing[local.get(node) ?? 0];
    return [bounds.left + x * scale, bounds.bottom - spacing / 2 + y * scale];
  };

  return points.map((point, node) => {
    const [x, y] = point ?? below(node);
    return geographic ? [wrappedDegrees(x), Math.max(-90, Math.min(90, y))] : [x, y];
  });
}
