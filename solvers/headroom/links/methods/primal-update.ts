/** §4: more flow through the two arcs of an edge z, or else the set of copies that blocks it. */
import type { CoverArc, Covering } from "./covering";

/** By copy reached: the arc that led there. The root has the arc of z that it is the head of. */
type Reach = Map<number, CoverArc>;

const roomOn = ({ capacity, flow }: CoverArc) => capacity - flow;

/** Along active paths from the head of `start`, until its tail is found. */
function reach({ leaving, entering }: Covering, start: CoverArc, pair: readonly CoverArc[]): Reach {
  const reached: Reach = new Map([[start.head, start]]);
  for (const copy of reached.keys()) {
    if (reached.has(start.tail)) break;
    for (const arc of leaving[copy])
      if (roomOn(arc) > 0 && (arc.isFree || pair.includes(arc)) && !reached.has(arc.head))
        reached.set(arc.head, arc);
    for (const arc of entering[copy])
      if (arc.flow > 0 && arc.isFree && !reached.has(arc.tail)) reached.set(arc.tail, arc);
  }
  return reached;
}

/** Pushes all that fits round one augmenting circuit, if there is one. */
export function augment(covering: Covering, pair: readonly CoverArc[]): boolean {
  for (const start of pair) {
    if (roomOn(start) === 0) continue;
    const reached = reach(covering, start, pair);
    if (!reached.has(start.tail)) continue;
    const [forward, backward]: CoverArc[][] = [[start], []];
    for (let copy = start.tail; copy !== start.head;) {
      const arc = reached.get(copy)!;
      (arc.head === copy ? forward : backward).push(arc);
      copy = arc.head === copy ? arc.tail : arc.head;
    }
    const rooms = [...forward.map(roomOn), ...backward.map(({ flow }) => flow)];
    const amount = rooms.reduce((least, room) => Math.min(least, room));
    for (const arc of forward) arc.flow += amount;
    for (const arc of backward) arc.flow -= amount;
    return true;
  }
  return false;
}

/** The set X, by the situations of (4.3), when z is not full and has no augmenting circuit. */
export function blockingSet(covering: Covering, pair: readonly CoverArc[]): Set<number> {
  const [one, other] = pair;
  const from = (start: CoverArc) => new Set(reach(covering, start, pair).keys());
  if (one.flow !== other.flow) return from(one.flow < other.flow ? one : other);
  const [fromOne, fromOther] = [from(one), from(other)];
  if (fromOne.has(other.tail)) return fromOther;
  if (fromOther.has(one.tail)) return fromOne;
  return [...fromOne].some((copy) => fromOther.has(copy)) ? new Set([...fromOne, ...fromOther]) : fromOne;
}
