import { listCircuits, type Circuit, type Outcome, type Task } from "./task";

/** The baseline: circuits arrive in random order, and each takes its shortest route and the lowest free channel. */
export function firstFit(task: Task): Outcome {
  const spectrum = task.spectrum.copy();
  const circuits: Circuit[] = [];
  const inOrder = task.random.shuffle(listCircuits(task));
  for (const need of inOrder) {
    const { shortest, duplex } = task.needs[need];
    const lightpaths = shortest.map((path) => ({ path, channel: spectrum.firstFree(path, duplex) }));
    if (lightpaths.some(({ channel }) => channel < 0)) continue;
    for (const { path, channel } of lightpaths) spectrum.take(spectrum.fibres.routeOf(path, duplex), channel);
    circuits.push({ need, lightpaths });
  }
  return { circuits };
}
