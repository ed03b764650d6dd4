/** A demand's references to sites and links other than its ends, and how they follow the network's edits. */
import { without } from "./edits/edit";
import type { Demand, Pin } from "./network";

export const CONSTRAINT_LISTS = [
  { key: "viaSites", label: "Via sites", of: "sites" },
  { key: "viaLinks", label: "Via links", of: "links" },
  { key: "avoidSites", label: "Avoid sites", of: "sites" },
  { key: "avoidLinks", label: "Avoid links", of: "links" },
] as const;

export function isConstrained({
  viaSites,
  viaLinks,
  avoidSites,
  avoidLinks,
  pinned,
}: Partial<Demand>): boolean {
  return (viaSites ?? viaLinks ?? avoidSites ?? avoidLinks ?? pinned) !== undefined;
}

/** An empty list is left out, so that there is one way to say "none". */
export function withList<Key extends (typeof CONSTRAINT_LISTS)[number]["key"] | "pinned">(
  demand: Demand,
  key: Key,
  list: NonNullable<Demand[Key]>,
): Demand {
  return list.length > 0 ? { ...demand, [key]: list } : without(demand, key);
}

/** A circuit's lightpaths are released together. The same object if none is. */
export function withoutPins(demand: Demand, isReleased: (pin: Pin) => boolean): Demand {
  const released = new Set(demand.pinned?.filter(isReleased).map((pin) => pin.circuit));
  return released.size === 0
    ? demand
    : withList(
        demand,
        "pinned",
        demand.pinned!.filter((pin) => !released.has(pin.circuit)),
      );
}

/** The same object if it refers to none of them. */
export function withoutReferences(
  demand: Demand,
  gone: Record<"sites" | "links", ReadonlySet<string>>,
): Demand {
  let kept = withoutPins(demand, (pin) => pin.links.some((id) => gone.links.has(id)));
  for (const { key, of } of CONSTRAINT_LISTS)
    if (demand[key]?.some((id) => gone[of].has(id)))
      kept = withList(
        kept,
        key,
        demand[key].filter((id) => !gone[of].has(id)),
      );
  return kept;
}
