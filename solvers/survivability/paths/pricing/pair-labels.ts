/**
 * A working route and its backup as one resource-constrained path, out through the graph and back through its
 * reversed copy, with one resource per failure state: Stidsen, Petersen, Spoorendonk, Zachariasen and Rasmussen,
 * "Optimal routing with failure-independent path protection", section 4. Exact, and exponential at worst.
 *
 * Only the working half sets resources, and the demand's dual is charged once, as the limit on a label's cost.
 */
import { arcsAt, reverseOf } from "../../../graph/graph";
import { MinHeap } from "../../../graph/heap";
import { routingOf, type Instance } from "../instance";
import { dominates, pathTo, type Label } from "./labels";
import type { Pricer } from "./pricer";

/** Stands for the arc from the target to its copy. */
const CROSSING = -1;

export function pairLabelPricer(instance: Instance, shouldStop: () => boolean, maxLabels: number): Pricer {
  const { graph, statesOf } = instance;
  const { siteCount, linkCount, head } = graph;
  return (prices) => (commodity, limit) => {
    const labels: Label[] = [];
    const settled: Label[][] = [];
    const queue = new MinHeap();
    const extend = (
      parent: Label | null,
      arc: number,
      site: number,
      price: number,
      states: readonly number[],
    ) => {
      const length = (parent?.length ?? 0) + price;
      if (length < limit)
        queue.push(length, labels.push({ site, arc, parent, length, states, surcharge: 0 }) - 1);
    };

    extend(null, CROSSING, commodity.source, 0, []);
    for (let count = 1; queue.size > 0; count++) {
      if (count > maxLabels || (count % 64 === 0 && shouldStop()))
        return { found: null, floor: queue.minKey };
      const label = labels[queue.pop()];
      const { site, states } = label;
      if ((settled[site] ??= []).some((other) => dominates(other, label))) continue;
      settled[site].push(label);

      if (site === siteCount + commodity.source) {
        const arcs = pathTo(label);
        const turn = arcs.indexOf(CROSSING);
        const backup = arcs.slice(turn + 1).reverse();
        const found = routingOf(
          instance,
          arcs.slice(0, turn),
          states,
          states.map(() => backup),
        );
        return { found, floor: label.length };
      }
      if (site === commodity.target) extend(label, CROSSING, siteCount + site, 0, states);
      else if (site < siteCount)
        for (const arc of arcsAt(graph.outgoing, site)) {
          const met = statesOf[arc >> 1].filter(
            (state) => !states.includes(state) && !commodity.exempt.has(state),
          );
          extend(label, arc, head[arc], prices.working[arc >> 1] + commodity.barred[arc >> 1], [
            ...states,
            ...met,
          ]);
        }
      else
        for (const arc of arcsAt(graph.incoming, site - siteCount)) {
          let price = commodity.barred[arc >> 1];
          for (const state of states) price += prices.spare[state * linkCount + (arc >> 1)];
          extend(label, arc, siteCount + head[reverseOf(arc)], price, states);
        }
    }
    return { found: null, floor: limit };
  };
}
