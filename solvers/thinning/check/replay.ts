/** Sizes every tunnel in every planned state, without clipping, and adds up demands and links. */
import type { Link } from "../../../model/network";
import type { ThinningPlan, ThinningState } from "../../../model/thinning-plan";

/** How far an amount of about `size` may be off: linear programs are no more exact. */
export function toleranceOf({ connections }: ThinningPlan): (size: number) => number {
  const largest = connections.reduce((most, { channels }) => Math.max(most, channels), 0);
  return (size) => 1e-6 * size + 1e-7 * largest;
}

/** The most that a tunnel may be, as a multiple of its nominal size; null is no limit. */
export function growthOf({ rule }: ThinningPlan): number | null {
  return rule.kind === "table" ? rule.growth : rule.kind === "formula" && rule.reroutes ? null : 1;
}

export function* replayFaults(links: readonly Link[], plan: ThinningPlan): Generator<string> {
  const { connections, rule } = plan;
  const [tolerance, growth] = [toleranceOf(plan), growthOf(plan)];
  const numbers = new Map(links.map(({ id }, number) => [id, number]));
  const numberOf = (id: string) => numbers.get(id)!;
  const capacity = new Float64Array(links.length);
  for (const { link, channels } of plan.links) capacity[numberOf(link)] = channels;
  const tunnels = plan.tunnels.map(({ links: route, sizes, formula, ...tunnel }) => ({
    ...tunnel,
    route: route.map(numberOf),
    sizes: new Map(sizes),
    constant: formula?.constant ?? tunnel.nominal,
    linear: (formula?.linear ?? []).map(({ link, z }) => [numberOf(link), z]),
    pairs: (formula?.pairs ?? []).map(({ link, other, z }) => [numberOf(link), numberOf(other), z]),
  }));

  const reserved = new Float64Array(links.length);
  for (const { route, nominal } of tunnels) for (const link of route) reserved[link] += nominal;
  for (const [link, { id }] of links.entries())
    if (!(reserved[link] <= capacity[link] + tolerance(capacity[link])))
      yield `Link ${id} has less capacity than its tunnels reserve.`;

  // Only the tunnels that a state names, or whose size depends on one of its links, differ from their constant.
  const [sizedIn, swayedBy] = [new Map<number, number[]>(), links.map((): number[] => [])];
  const [usualLoad, usuallyCarried] = [new Float64Array(links.length), new Float64Array(connections.length)];
  for (const [number, { connection, route, sizes, constant, linear, pairs }] of tunnels.entries()) {
    usuallyCarried[connection] += constant;
    for (const link of route) usualLoad[link] += constant;
    for (const state of sizes.keys()) if (!sizedIn.get(state)?.push(number)) sizedIn.set(state, [number]);
    const read = rule.kind === "switch-off" ? route : [...linear, ...pairs].map(([link]) => link);
    for (const link of new Set(read)) swayedBy[link].push(number);
  }

  const normal: ThinningState = { name: "normal", degraded: [], owed: plan.normalShare ?? 1 };
  for (const [index, state] of [...plan.states, normal].entries()) {
    const where = `in the state "${state.name}"`;
    const [loss, load, carried] = [new Float64Array(links.length), usualLoad.slice(), usuallyCarried.slice()];
    for (const { link, availability } of state.degraded) loss[numberOf(link)] = 1 - availability;
    const differing = new Set(state === normal ? tunnels.keys() : sizedIn.get(state.sizesOf ?? index));
    for (const { link } of state.degraded)
      for (const number of swayedBy[numberOf(link)]) differing.add(number);
    for (const number of differing) {
      const { connection, route, nominal, sizes, constant, linear, pairs } = tunnels[number];
      let size = (state === normal ? undefined : sizes.get(state.sizesOf ?? index)) ?? constant;
      for (const term of linear) size -= loss[term[0]] * term[1];
      for (const term of pairs) size += loss[term[0]] * loss[term[1]] * term[2];
      if (rule.kind === "switch-off" && route.some((link) => loss[link] > 0)) size = 0;
      const slack = tolerance(Math.max(nominal, connections[connection].channels));
      if (!(size >= -slack)) yield `Tunnel ${number + 1} is negative ${where}.`;
      if (growth !== null && size > growth * (nominal + slack))
        yield `Tunnel ${number + 1} is larger than its rule allows ${where}.`;
      carried[connection] += size - constant;
      for (const link of route) load[link] += size - constant;
    }
    const excused = new Set(state.cutOff);
    for (const [connection, { a, b, channels }] of connections.entries())
      if (!excused.has(connection) && !(carried[connection] >= state.owed * channels - tolerance(channels)))
        yield `Traffic from ${a} to ${b} falls short ${where}.`;
    for (const [link, { id }] of links.entries())
      if (!(load[link] <= (1 - loss[link]) * capacity[link] + tolerance(capacity[link])))
        yield `Link ${id} is overloaded ${where}.`;
  }
}
