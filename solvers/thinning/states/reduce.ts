/** Fewer states for the same answer. */
import { groupBy } from "../../../model/group-by";
import type { Link } from "../../../model/network";
import type { ThinningState } from "../../../model/thinning-plan";
import { counted } from "../../../model/units";
import type { State } from "../problem";

/** Keeps only the degraded ones of `links`, in their order. No rule can tell equal states apart, so they owe the most that any does. */
export function mergeEqualStates(states: readonly ThinningState[], links: readonly Link[]): ThinningState[] {
  const order = new Map(links.map(({ id }, index) => [id, index]));
  const tidied = states
    .map((state) => ({
      ...state,
      degraded: state.degraded
        .filter(({ link, availability }) => availability < 1 && order.has(link))
        .sort((one, other) => order.get(one.link)! - order.get(other.link)!),
    }))
    .filter(({ degraded }) => degraded.length > 0);
  const equals = groupBy(tidied, ({ degraded }) =>
    degraded.map(({ link, availability }) => `${order.get(link)} ${availability}`).join(),
  );
  return Array.from(equals.values(), ([first, ...rest]) => ({
    name: rest.length > 0 ? `${first.name} (and ${counted(rest.length, "equal state")})` : first.name,
    degraded: first.degraded,
    owed: rest.reduce((most, { owed }) => Math.max(most, owed), first.owed),
  }));
}

function dominates(harder: State, milder: State): boolean {
  if (harder.owed < milder.owed) return false;
  let at = 0;
  for (const { link, availability } of milder.degraded) {
    while (at < harder.degraded.length && harder.degraded[at].link < link) at++;
    if (harder.degraded[at]?.link !== link || harder.degraded[at].availability > availability) return false;
  }
  return [...(harder.exempt ?? [])].every((connection) => milder.exempt?.has(connection));
}

/**
 * By state: a state that is no milder and whose tunnel sizes therefore serve it, or else itself. This holds where
 * sizes are chosen state by state; a formula must be planned for the milder state too.
 */
export function dominatingStates(states: readonly State[], linkCount: number): number[] {
  const lost = states.map(({ degraded }) => degraded.reduce((sum, link) => sum + 1 - link.availability, 0));
  const hardestFirst = [...states.keys()].sort(
    (one, other) => lost[other] - lost[one] || states[other].owed - states[one].owed,
  );
  const keptOn = Array.from({ length: linkCount }, (): number[] => []);
  const standIn = [...states.keys()];
  for (const index of hardestFirst) {
    const lists = states[index].degraded.map(({ link }) => keptOn[link]);
    const candidates = lists.reduce((fewest, list) => (list.length < fewest.length ? list : fewest));
    standIn[index] = candidates.find((kept) => dominates(states[kept], states[index])) ?? index;
    if (standIn[index] === index) for (const list of lists) list.push(index);
  }
  return standIn;
}
