import Delaunator from "delaunator";

export type Edge = [a: number, b: number];
type Point = { x: number; y: number };

/**
 * A planar mesh without bridges, from the Delaunay triangulation: its shortest spanning tree, then
 * edges that close a ring over a bridge, then further edges up to `count`.
 */
export function meshOf(points: readonly Point[], count: number): Edge[] {
  const candidates = candidateEdges(points);
  const length = ([a, b]: Edge) => Math.hypot(points[a].x - points[b].x, points[a].y - points[b].y);
  const chosen = new Set<Edge>();

  const part = Int32Array.from(points.keys());
  for (const edge of candidates.toSorted((first, second) => length(first) - length(second))) {
    const [a, b] = [find(part, edge[0]), find(part, edge[1])];
    if (a === b) continue;
    part[a] = b;
    chosen.add(edge);
  }

  const { parent, depth } = rooted(neighboursOf(points.length, chosen));
  const ring = Int32Array.from(points.keys());
  for (const edge of candidates) {
    if (chosen.has(edge)) continue;
    let [a, b] = [find(ring, edge[0]), find(ring, edge[1])];
    if (a !== b) chosen.add(edge);
    while (a !== b) {
      if (depth[a] < depth[b]) [a, b] = [b, a];
      a = ring[a] = find(ring, parent[a]);
    }
  }

  for (const edge of candidates) if (chosen.size < count) chosen.add(edge);
  return [...chosen].sort((first, second) => first[0] - second[0] || first[1] - second[1]);
}

export function neighboursOf(count: number, edges: Iterable<Edge>): number[][] {
  const neighbours = Array.from({ length: count }, (): number[] => []);
  for (const [a, b] of edges) {
    neighbours[a].push(b);
    neighbours[b].push(a);
  }
  return neighbours;
}

/**
 * Delaunay edges, the most natural first. An edge that a third point sees under a wide angle nearly
 * passes through that point; those under 90° form the Gabriel graph.
 */
function candidateEdges(points: readonly Point[]): Edge[] {
  const { triangles, halfedges } = new Delaunator(points.flatMap(({ x, y }) => [x, y]));
  const corner = (half: number, step: number) => triangles[half - (half % 3) + ((half + step) % 3)];
  const oppositeCosine = (half: number) => {
    const [a, b, c] = [0, 1, 2].map((step) => points[corner(half, step)]);
    return Math.cos(Math.atan2(a.y - c.y, a.x - c.x) - Math.atan2(b.y - c.y, b.x - c.x));
  };
  const scored: { edge: Edge; cosine: number }[] = [];
  halfedges.forEach((twin, half) => {
    if (twin > half) return;
    const [a, b] = [corner(half, 0), corner(half, 1)];
    const cosine = Math.min(oppositeCosine(half), twin < 0 ? 1 : oppositeCosine(twin));
    scored.push({ edge: a < b ? [a, b] : [b, a], cosine });
  });
  return scored.sort((first, second) => second.cosine - first.cosine).map(({ edge }) => edge);
}

function rooted(tree: readonly number[][]): { parent: Int32Array; depth: Int32Array } {
  const [parent, depth] = [new Int32Array(tree.length), new Int32Array(tree.length)];
  const queue = [0];
  for (const node of queue) {
    for (const child of tree[node]) {
      if (child === parent[node]) continue;
      parent[child] = node;
      depth[child] = depth[node] + 1;
      queue.push(child);
    }
  }
  return { parent, depth };
}

function find(leader: Int32Array, start: number): number {
  let node = start;
  while (leader[node] !== node) {
    leader[node] = leader[leader[node]];
    node = leader[node];
  }
  return node;
}
