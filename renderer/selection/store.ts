/** The one selection that the map, tables, charts and inspector share. */
import { create } from "zustand";
import { findItem } from "../../model/lookup";
import { COLLECTIONS, type Collection, type Network } from "../../model/network";
import type { Focus, FocusRoute, XyChart } from "../../model/view";

/** A chosen row of a result, as the inspector shows it. */
export interface Detail {
  title: string;
  facts: [label: string, value: string][];
  chart?: XyChart;
}

export type Selection = Record<Collection, ReadonlySet<string>> & {
  routes: readonly FocusRoute[];
  /** Of the open run's plan. */
  lightpaths: readonly NonNullable<Focus["lightpath"]>[];
  detail?: Detail;
  /** The view that made the selection, so that it does not react to its own doing. */
  origin?: string;
};

const NONE: ReadonlySet<string> = new Set();
const NO_ROUTES: readonly FocusRoute[] = [];

/** A row has one lightpath; several rows together have many. */
export type Choice = Focus & Partial<Pick<Selection, "lightpaths">>;

function selectionOf(focus: Choice, origin?: string, detail?: Detail): Selection {
  const setOf = (ids?: string[]) => (ids?.length ? new Set(ids) : NONE);
  return {
    sites: setOf(focus.sites),
    links: setOf(focus.links),
    demands: setOf(focus.demands),
    riskGroups: setOf(focus.riskGroups),
    routes: focus.routes ?? NO_ROUTES,
    lightpaths: focus.lightpaths ?? [],
    detail,
    origin,
  };
}

export const useSelection = create<Selection>(() => selectionOf({}));

export function select(focus: Choice, origin?: string, detail?: Detail): void {
  useSelection.setState(selectionOf(focus, origin, detail));
}

export function clearSelection(): void {
  select({});
}

export function toggleSelected(collection: Collection, id: string, origin?: string): void {
  const ids = new Set(useSelection.getState()[collection]);
  if (!ids.delete(id)) ids.add(id);
  useSelection.setState({ [collection]: ids, routes: NO_ROUTES, lightpaths: [], detail: undefined, origin });
}

export function selectionSize(selection: Selection): number {
  return COLLECTIONS.reduce((size, collection) => size + selection[collection].size, 0);
}

/** Drops what an edit has removed. */
export function pruneSelection(network: Network): void {
  for (const collection of COLLECTIONS) {
    const selected = useSelection.getState()[collection];
    const kept = [...selected].filter((id) => findItem(network, collection, id));
    if (kept.length < selected.size)
      useSelection.setState({ [collection]: new Set(kept), origin: undefined });
  }
}

/** Whether a row of a result concerns anything selected. A demand concerns its two ends. */
export function touches(focus: Focus | undefined, selection: Selection, network: Network): boolean {
  if (!focus) return false;
  const { lightpath } = focus;
  if (lightpath && selection.lightpaths.length > 0)
    return selection.lightpaths.some(
      ({ demand, circuit }) => demand === lightpath.demand && circuit === lightpath.circuit,
    );
  if (COLLECTIONS.some((collection) => focus[collection]?.some((id) => selection[collection].has(id))))
    return true;
  if (focus.routes?.some((route) => route.links.some((id) => selection.links.has(id)))) return true;
  return (focus.demands ?? []).some((id) => {
    const demand = findItem(network, "demands", id);
    return demand !== undefined && (selection.sites.has(demand.a) || selection.sites.has(demand.b));
  });
}
