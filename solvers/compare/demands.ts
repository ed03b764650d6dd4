/** Which demands gained or lost traffic, or changed their routes. */
import { byId, itemLabel } from "../../model/lookup";
import type { Network } from "../../model/network";
import type { FocusRoute, Row } from "../../model/view";
import { routeText } from "../route-text";
import { differenceOf } from "./figures";
import type { Carriage } from "./subject";

export { routeText };

export const DEMAND_CHANGES = ["Lost", "Gained", "Rerouted", "Protection changed"] as const;
export type DemandChange = (typeof DEMAND_CHANGES)[number];

const NOTHING: Carriage = { gbps: 0, routes: new Map() };
const MOST_ROUTES_NAMED = 3;

const onlyIn = (one: Carriage, other: Carriage): FocusRoute[] =>
  [...one.routes].flatMap(([key, route]) => (other.routes.has(key) ? [] : [route]));

export function demandChanges([first, other]: readonly {
  network: Network;
  carried: Map<string, Carriage>;
}[]): { change: DemandChange; row: Row }[] {
  const changes = [...new Set([...first.carried.keys(), ...other.carried.keys()])].flatMap((id) => {
    const [was, is] = [first, other].map(({ carried }) => carried.get(id) ?? NOTHING);
    const [left, taken] = [onlyIn(was, is), onlyIn(is, was)];
    const gained = differenceOf(was.gbps, is.gbps)!;
    if (gained === 0 && left.length + taken.length === 0) return [];
    const role =
      gained !== 0 || [...left, ...taken].some((route) => route.role === "working")
        ? "working"
        : "protection";
    const change: DemandChange =
      gained < 0 ? "Lost" : gained > 0 ? "Gained" : role === "working" ? "Rerouted" : "Protection changed";
    const ofRole = (routes: readonly FocusRoute[]) => routes.filter((route) => route.role === role);
    const textOf = (network: Network, routes: readonly FocusRoute[]) => {
      const start = byId(network.demands).get(id)?.a ?? "";
      const named = routes.slice(0, MOST_ROUTES_NAMED).map(({ links }) => routeText(network, start, links));
      return (
        [...named, ...(routes.length > named.length ? [`${routes.length - named.length} more`] : [])].join(
          "; ",
        ) || null
      );
    };
    const label = itemLabel(is === NOTHING ? first.network : other.network, "demands", id);
    const routes = [
      ...ofRole(left).map(({ links }) => ({ role: "previous" as const, links })),
      ...ofRole(taken),
    ];
    const cells = [
      label,
      change,
      was.gbps,
      is.gbps,
      textOf(first.network, ofRole(left)),
      textOf(other.network, ofRole(taken)),
    ];
    return [{ change, row: { cells, focus: { demands: [id], routes } } }];
  });
  return changes.sort(
    (one, another) => DEMAND_CHANGES.indexOf(one.change) - DEMAND_CHANGES.indexOf(another.change),
  );
}
