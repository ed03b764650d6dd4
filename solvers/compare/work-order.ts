/**
 * The steps that turn one plan of lightpaths or carriers into another, in an order in which no step lights spectrum that is
 * still in use. Where moves wait for each other in a ring, one lightpath is taken down and set up again later.
 */
import type { Carrier } from "../../model/flex-plan";
import { byId } from "../../model/lookup";
import type { Network } from "../../model/network";
import type { Lightpath } from "../../model/plan";

export type Lit = Lightpath | Carrier;

export interface Step {
  /** `take-down` and `set-up` are the two halves of an interrupted move. `re-equip` changes modes or regenerators. */
  action: "remove" | "retune" | "re-equip" | "reroute" | "take-down" | "set-up" | "add";
  from?: Lit;
  to?: Lit;
}

export interface LitPlan {
  network: Network;
  lightpaths: readonly Lit[];
}

type Move = Required<Omit<Step, "action">>;

/** A lightpath is like one segment, one slot wide. */
const segmentsOf = (lit: Lit) =>
  "segments" in lit ? lit.segments : [{ links: lit.links, mode: "", firstSlot: lit.channel, slots: 1 }];

export const linksOf = (lit: Lit) => segmentsOf(lit).flatMap(({ links }) => links);

const sameRole = ({ demand, role }: Lit) => JSON.stringify([demand, role]);
const sameRoute = (lit: Lit) => sameRole(lit) + JSON.stringify(linksOf(lit));
const sameEquipment = (lit: Lit) =>
  sameRoute(lit) +
  JSON.stringify(segmentsOf(lit).map(({ links, mode, slots }) => [links.length, mode, slots]));
const sameAll = (lit: Lit) =>
  sameEquipment(lit) +
  segmentsOf(lit)
    .map(({ firstSlot }) => firstSlot)
    .join();

/** Each channel or slot, and direction, of a link that it takes. */
function cellsOf(network: Network, lit: Lit): string[] {
  const { a: start, oneWay } = byId(network.demands).get(lit.demand)!;
  let site = start;
  return segmentsOf(lit).flatMap(({ links, firstSlot, slots }) =>
    links.flatMap((id) => {
      const { a, b } = byId(network.links).get(id)!;
      const isForward = a === site;
      site = isForward ? b : a;
      return (oneWay ? [isForward] : [true, false]).flatMap((direction) =>
        Array.from({ length: slots }, (_, offset) => `${firstSlot + offset} ${direction} ${id}`),
      );
    }),
  );
}

function actionOf({ from, to }: Move): Step["action"] {
  if (sameEquipment(from) === sameEquipment(to)) return "retune";
  return sameRoute(from) === sameRoute(to) ? "re-equip" : "reroute";
}

/** Pairs lightpaths with the same key, and takes them out of both sets. */
function pairOff(old: Set<Lit>, fresh: Set<Lit>, keyOf: (lightpath: Lit) => string): Move[] {
  const waiting = new Map<string, Lit[]>();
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
  const moves = [sameEquipment, sameRoute, sameRole].flatMap((keyOf) => pairOff(old, fresh, keyOf));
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
        steps.push({ action: actionOf(moves[index]), from, to });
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
