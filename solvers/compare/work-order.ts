/**
 * The steps that turn one wavelength plan into another, in an order in which no step lights a channel that is
 * still in use. Where moves wait for each other in a ring, one lightpath is taken down and set up again later.
 */
import { byId } from "../../model/lookup";
import type { Network } from "../../model/network";
import type { Lightpath } from "../../model/plan";

export interface Step {
  /** `take-down` and `set-up` are the two halves of an interrupted move. */
  action: "remove" | "retune" | "reroute" | "take-down" | "set-up" | "add";
  from?: Lightpath;
  to?: Lightpath;
}

export interface LitPlan {
  network: Network;
  lightpaths: readonly Lightpath[];
}

type Move = Required<Omit<Step, "action">>;

const sameRole = ({ demand, role }: Lightpath) => JSON.stringify([demand, role]);
const sameRoute = (lightpath: Lightpath) => sameRole(lightpath) + JSON.stringify(lightpath.links);
const sameAll = (lightpath: Lightpath) => sameRoute(lightpath) + lightpath.channel;

/** Each channel and direction of a link that the lightpath takes. */
function cellsOf(network: Network, { demand, links, channel }: Lightpath): string[] {
  const { a: start, oneWay } = byId(network.demands).get(demand)!;
  let site = start;
  return links.flatMap((id) => {
    const { a, b } = byId(network.links).get(id)!;
    const isForward = a === site;
    site = isForward ? b : a;
    return (oneWay ? [isForward] : [true, false]).map((direction) => `${channel} ${direction} ${id}`);
  });
}

/** Pairs lightpaths with the same key, and takes them out of both sets. */
function pairOff(
  old: Set<Lightpath>,
  fresh: Set<Lightpath>,
  keyOf: (lightpath: Lightpath) => string,
): Move[] {
  const waiting = new Map<string, Lightpath[]>();
  for (const from of [...old].reverse())
    (waiting.get(keyOf(from)) ?? waiting.set(keyOf(from), []).get(keyOf(from))!).push(from);
  return [...fresh].flatMap((to) => {
    const from = waiting.get(keyOf(to))?.pop();
    if (!from) return [];
    old.delete(from);
    fresh.delete(to);
    return [{ from, to }];
  });
}

export function workOrder(before: LitPlan, after: LitPlan): Step[] {
  const [old, fresh] = [new Set(before.lightpaths), new Set(after.lightpaths)];
  pairOff(old, fresh, sameAll);
  const moves = [...pairOff(old, fresh, sameRoute), ...pairOff(old, fresh, sameRole)];
  return [
    ...[...old].map((from): Step => ({ action: "remove", from })),
    ...orderedMoves(moves, before.network, after.network),
    ...[...fresh].map((to): Step => ({ action: "add", to })),
  ];
}

function orderedMoves(moves: readonly Move[], before: Network, after: Network): Step[] {
  const holders = new Map<string, number>();
  moves.forEach(({ from }, index) => cellsOf(before, from).forEach((cell) => holders.set(cell, index)));
  const waiters = moves.map((): number[] => []);
  const waitsFor = moves.map(({ to }, index) => {
    const blockers = new Set(cellsOf(after, to).flatMap((cell) => holders.get(cell) ?? []));
    blockers.delete(index);
    for (const blocker of blockers) waiters[blocker].push(index);
    return blockers.size;
  });

  const steps: Step[] = [];
  const hasLeft = moves.map(() => false);
  const ready = moves.flatMap((_move, index) => (waitsFor[index] === 0 ? [index] : []));
  function leave(index: number): void {
    hasLeft[index] = true;
    for (const waiter of waiters[index]) if (--waitsFor[waiter] === 0) ready.push(waiter);
  }
  // Protection goes dark first, since no traffic notices; then whatever holds up the most.
  const isWorking = (index: number) => Number(moves[index].from.role === "working");
  const sacrifices = [...moves.keys()].sort(
    (one, other) => isWorking(one) - isWorking(other) || waiters[other].length - waiters[one].length,
  );
  for (let [done, next] = [0, 0]; done < moves.length;) {
    if (done < ready.length) {
      const index = ready[done++];
      const { from, to } = moves[index];
      if (hasLeft[index]) steps.push({ action: "set-up", to });
      else {
        steps.push({ action: sameRoute(from) === sameRoute(to) ? "retune" : "reroute", from, to });
        leave(index);
      }
    } else {
      const index = sacrifices[next++];
      if (hasLeft[index] || waiters[index].length === 0) continue;
      steps.push({ action: "take-down", from: moves[index].from });
      leave(index);
    }
  }
  return steps;
}
