import type { Finding } from "../../model/health";
import { itemLabel } from "../../model/lookup";
import type { Collection, Network } from "../../model/network";

export const MAX_CASES = 200;

type Wording = Pick<Finding, "id" | "severity" | "title" | "advice">;

/** A finding whose cases are single items; none if there are no such items. */
export function findingOf(
  network: Network,
  collection: Collection,
  items: readonly { id: string; remark?: string }[],
  wording: Wording,
): Finding[] {
  if (items.length === 0) return [];
  const cases = items.slice(0, MAX_CASES).map(({ id, remark }) => ({
    label: itemLabel(network, collection, id) + (remark ? `: ${remark}` : ""),
    focus: { [collection]: [id] },
  }));
  return [{ ...wording, count: items.length, cases, focus: { [collection]: items.map(({ id }) => id) } }];
}
