import { reverseOf, type Graph, type Path } from "../../graph/graph";

/** The lightest path where cuts have made some weights negative, by Bellman–Ford. Null if a cycle is negative. */
export function lightestSignedPath(
  { head, outgoing, siteCount }: Graph,
  source: number,
  target: number,
  weights: Float64Array,
): Path | null {
  const distance = new Float64Array(siteCount).fill(Infinity);
  const arcInto = new Int32Array(siteCount);
  distance[source] = 0;
  for (let pass = 0, changed = true; changed; pass++) {
    if (pass > siteCount) return null;
    changed = false;
    for (const arc of outgoing.arcs) {
      const from = head[reverseOf(arc)];
      const through = distance[from] + weights[arc];
      if (from === target || head[arc] === source || !(through < distance[head[arc]] - 1e-11)) continue;
      distance[head[arc]] = through;
      arcInto[head[arc]] = arc;
      changed = true;
    }
  }
  const path: Path = [];
  for (let site = target; site !== source; site = head[reverseOf(arcInto[site])]) path.push(arcInto[site]);
  return path.reverse();
}
