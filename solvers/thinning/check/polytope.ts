/** An affine rule over the whole state polytope: each limit is affine in the losses, so it has an exact worst case. */
import { groupBy } from "../../../model/group-by";
import type { Link } from "../../../model/network";
import type { StateLevel, ThinningPlan, ThinningTunnel } from "../../../model/thinning-plan";
import { growthOf, toleranceOf } from "./replay";

/**
 * The most that Σ slope(link) · loss(link) − volume · (share excused) can be. Dynamic programming over the links,
 * by how many of them each level has taken.
 */
function worstRise(slopes: Iterable<number>, levels: readonly StateLevel[], volume = 0): number {
  let combinations = 1;
  const strides = levels.map(({ count }) => (combinations *= count + 1) / (count + 1));
  const best = new Float64Array(combinations).fill(-Infinity);
  best[0] = 0;
  for (const slope of slopes) {
    if (slope <= 0) continue;
    for (let taken = combinations - 1; taken > 0; taken--)
      levels.forEach(({ availability, count, owedDrop }, level) => {
        if (Math.floor(taken / strides[level]) % (count + 1) === 0) return;
        const rise = slope * (1 - availability) - volume * owedDrop;
        best[taken] = Math.max(best[taken], best[taken - strides[level]] + rise);
      });
  }
  return Math.max(...best);
}

/** The tunnels' sizes together: the constant, and by link what a total loss takes away. */
function together(tunnels: readonly ThinningTunnel[]) {
  const falls = new Map<string, number>();
  for (const { link, z } of tunnels.flatMap(({ formula }) => formula!.linear))
    falls.set(link, (falls.get(link) ?? 0) + z);
  return { constant: tunnels.reduce((sum, { formula }) => sum + formula!.constant, 0), falls };
}

export function* polytopeFaults(links: readonly Link[], plan: ThinningPlan): Generator<string> {
  const { levels, rule, tunnels, connections } = plan;
  if (!levels) return;
  if (rule.kind !== "formula" || rule.form !== "affine") {
    yield "Only an affine formula can serve the state polytope.";
    return;
  }
  const tolerance = toleranceOf(plan);
  const where = "somewhere in the state polytope";
  const negated = (falls: Map<string, number>) => Array.from(falls.values(), (fall) => -fall);
  for (const [index, tunnel] of tunnels.entries()) {
    const { constant, falls } = together([tunnel]);
    const slack = tolerance(Math.max(tunnel.nominal, connections[tunnel.connection].channels));
    if (constant - worstRise(falls.values(), levels) < -slack)
      yield `Tunnel ${index + 1} is negative ${where}.`;
    if (growthOf(plan) !== null && constant + worstRise(negated(falls), levels) > tunnel.nominal + slack)
      yield `Tunnel ${index + 1} is larger than its rule allows ${where}.`;
  }
  const own = groupBy(tunnels, ({ connection }) => connection);
  for (const [index, { a, b, channels }] of connections.entries()) {
    const { constant, falls } = together(own.get(index) ?? []);
    if (constant - worstRise(falls.values(), levels, channels) < channels - tolerance(channels))
      yield `Traffic from ${a} to ${b} falls short ${where}.`;
  }
  const capacities = new Map(plan.links.map(({ link, channels }) => [link, channels]));
  for (const { id } of links) {
    const capacity = capacities.get(id) ?? 0;
    const { constant, falls } = together(tunnels.filter((tunnel) => tunnel.links.includes(id)));
    falls.set(id, (falls.get(id) ?? 0) - capacity);
    if (constant + worstRise(negated(falls), levels) > capacity + tolerance(capacity))
      yield `Link ${id} is overloaded ${where}.`;
  }
}
