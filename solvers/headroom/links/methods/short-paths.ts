import { arcsAt, linkOf } from "../../../graph/graph";
import { NearestTerminals } from "./nearest";
import type { MultiflowState } from "./state";

/**
 * The edges of paths that the edges left out would make shorter than the price: the shortest between each two
 * terminals whose surroundings touch. With none, the tolls hold for the whole network.
 */
export function shortPathEdges({ graph, problem, toll, price }: MultiflowState): number[] {
  const { edges, terminals, nodeCount } = problem;
  const lengths = Float64Array.from(edges, ({ capacity, cost }, edge) =>
    capacity > 0 ? cost + toll[edge] : Infinity,
  );
  const nearest = new NearestTerminals(graph, terminals, lengths);
  nearest.measure(price);
  const { distance, terminal } = nearest;

  const crossings = new Map<number, { edge: number; length: number }>();
  edges.forEach(({ a, b }, edge) => {
    const [one, other] = [terminal[2 * a], terminal[2 * b]];
    const pair = Math.min(one, other) * nodeCount + Math.max(one, other);
    const length = distance[2 * a] + lengths[edge] + distance[2 * b];
    if (one !== other && length < (crossings.get(pair)?.length ?? price))
      crossings.set(pair, { edge, length });
  });

  const found: number[] = [];
  const descend = (from: number) => {
    for (let node = from; distance[2 * node] > 0;) {
      const arc = arcsAt(graph.outgoing, node).find((each) => {
        const next = 2 * graph.head[each];
        return (
          terminal[next] === terminal[2 * node] &&
          distance[next] + lengths[linkOf(each)] === distance[2 * node]
        );
      })!;
      found.push(linkOf(arc));
      node = graph.head[arc];
    }
  };
  for (const { edge } of [...crossings.values()].sort((one, other) => one.length - other.length)) {
    descend(edges[edge].a);
    descend(edges[edge].b);
    found.push(edge);
  }
  return found;
}
