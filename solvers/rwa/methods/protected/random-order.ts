import type { Path } from "../../../graph/graph";
import { listCircuits, type Circuit, type Outcome, type Task } from "../task";
import type { Candidates } from "./candidates";

const linksIn = (paths: readonly Path[]) => paths.reduce((sum, { length }) => sum + length, 0);

/**
 * RS-Heur, as Şeker, Bodur and Pouya describe it: in a random order, each circuit takes its shortest disjoint
 * pair that has free channels. The best of many orders is kept.
 */
export function randomOrder(task: Task, candidates: readonly Candidates[]): Outcome {
  const { needs, random, budget } = task;
  const routings = candidates.map(({ working, protection, disjoint }) =>
    working
      .flatMap((path, index) =>
        protection.length === 0
          ? [[path]]
          : protection.filter((_, other) => disjoint[index][other]).map((other) => [path, other]),
      )
      .sort((one, other) => linksIn(one) - linksIn(other)),
  );
  const order = listCircuits(task);
  let best = { circuits: [] as Circuit[], links: 0 };
  let ordersTried = 0;
  do {
    const spectrum = task.spectrum.copy();
    const plan = { circuits: [] as Circuit[], links: 0 };
    for (const need of random.shuffle(order)) {
      const { duplex } = needs[need];
      const paths = routings[need].find((routing) =>
        routing.every((path) => spectrum.firstFree(path, duplex) >= 0),
      );
      if (!paths) continue;
      const lightpaths = paths.map((path) => ({ path, channel: spectrum.firstFree(path, duplex) }));
      for (const { path, channel } of lightpaths)
        spectrum.take(spectrum.fibres.routeOf(path, duplex), channel);
      plan.circuits.push({ need, lightpaths });
      plan.links += linksIn(paths);
    }
    ordersTried++;
    const gain = plan.circuits.length - best.circuits.length;
    if (gain > 0 || (gain === 0 && !task.options.countOnly && plan.links < best.links))
      task.report("Trying random orders", (best = plan).circuits);
  } while (best.circuits.length < task.goal && budget.spend(1000 + 200 * order.length));
  return { circuits: best.circuits, figures: { ordersTried, linksUsed: best.links } };
}
