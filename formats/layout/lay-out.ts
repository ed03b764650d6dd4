import { boundsOf, hopsFrom, type Neighbours, type Point } from "./graph";
import { stressLayout } from "./stress";

const UNITS_PER_HOP = 100;
const GAP_HOPS = 1;
const PAGE_ASPECT = 1.6;

/** Positions for a graph that has none. Its disconnected parts stand side by side in rows, the largest first. */
export function layOut(neighbours: Neighbours): Point[] {
  const parts = connectedParts(neighbours).map((nodes) => {
    const local = new Map(nodes.map((node, index) => [node, index]));
    const points = lyingFlat(
      stressLayout(nodes.map((node) => neighbours[node].flatMap((next) => local.get(next) ?? []))),
    );
    return { nodes, points, ...boundsOf(points) };
  });
  const area = parts.reduce((sum, { width, height }) => sum + (width + GAP_HOPS) * (height + GAP_HOPS), 0);
  const pageWidth = Math.sqrt(area * PAGE_ASPECT);

  const placed = new Array<Point>(neighbours.length);
  let [rowLeft, rowTop, rowHeight] = [0, 0, 0];
  for (const { nodes, points, left, bottom, width, height } of parts) {
    if (rowLeft > 0 && rowLeft + width / 2 > pageWidth)
      [rowLeft, rowTop, rowHeight] = [0, rowTop - rowHeight - GAP_HOPS, 0];
    points.forEach(([x, y], index) => {
      placed[nodes[index]] = [
        (rowLeft + x - left) * UNITS_PER_HOP,
        (rowTop + y - bottom - height) * UNITS_PER_HOP,
      ];
    });
    rowLeft += width + GAP_HOPS;
    rowHeight = Math.max(rowHeight, height);
  }
  return placed;
}

function connectedParts(neighbours: Neighbours): number[][] {
  const seen = new Uint8Array(neighbours.length);
  const parts: number[][] = [];
  for (const start of neighbours.keys()) {
    if (seen[start]) continue;
    const nodes = [...hopsFrom(neighbours, start).keys()];
    for (const node of nodes) seen[node] = 1;
    parts.push(nodes);
  }
  return parts.sort((first, second) => second.length - first.length);
}

/** Turned so that its long axis is horizontal, as screens are. */
function lyingFlat(points: readonly Point[]): Point[] {
  const mean = (of: (point: Point) => number) =>
    points.reduce((sum, point) => sum + of(point), 0) / points.length;
  const [midX, midY] = [mean(([x]) => x), mean(([, y]) => y)];
  const covariance = mean(([x, y]) => (x - midX) * (y - midY));
  const angle =
    Math.atan2(
      2 * covariance,
      mean(([x, y]) => (x - midX) ** 2 - (y - midY) ** 2),
    ) / 2;
  const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
  return points.map(([x, y]) => [x * cos + y * sin, y * cos - x * sin]);
}
