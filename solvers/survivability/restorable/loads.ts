/** What a restorable flow puts on each resource in each state. A broken path frees its surviving links. */
import type { Choice, Flow, Instance } from "./instance";

export class Loads {
  /** By resource, with nothing failed. */
  readonly working: Float64Array;
  /** By `resource × failureCount + failure`: the load beyond the working one. */
  readonly shift: Float64Array;

  constructor(
    private readonly instance: Instance,
    flow?: Flow,
  ) {
    this.working = new Float64Array(instance.capacity.length);
    this.shift = new Float64Array(instance.capacity.length * instance.failureCount);
    flow?.forEach((channels, choice) => {
      if (channels > 0) this.add(instance.choices[choice], channels);
    });
  }

  add({ path, backup }: Choice, channels: number): void {
    const { failureCount } = this.instance;
    for (const resource of path.resources) {
      this.working[resource] += channels;
      for (const failure of path.downIn) this.shift[resource * failureCount + failure] -= channels;
    }
    for (const resource of backup?.resources ?? [])
      for (const failure of path.restoredIn) this.shift[resource * failureCount + failure] += channels;
  }

  peak(resource: number): number {
    const { failureCount } = this.instance;
    let most = 0;
    for (let at = resource * failureCount, end = at + failureCount; at < end; at++)
      if (this.shift[at] > most) most = this.shift[at];
    return this.working[resource] + most;
  }

  /** The channels that a link needs. */
  need(link: number): number {
    return this.instance.resourcesPerLink === 1
      ? this.peak(link)
      : Math.max(this.peak(2 * link), this.peak(2 * link + 1));
  }

  cost(): number {
    return this.instance.linkCost.reduce((sum, cost, link) => sum + cost * this.need(link), 0);
  }

  /** The largest share of its installed channels that any resource ever uses. */
  congestion(): number {
    return this.instance.capacity.reduce((worst, capacity, resource) => {
      const peak = this.peak(resource);
      return peak > 1e-9 ? Math.max(worst, peak / capacity) : worst;
    }, 0);
  }
}
