import type { Icon } from "@tabler/icons-react";
import type { DragKind, MapGesture, NetworkMapProps } from "../map/types";
import { clearSelection, select, toggleSelected, useSelection } from "../selection/store";

/** What clicking and dragging on the map do. Without handlers of its own, a tool selects. */
export interface MapTool {
  id: string;
  label: string;
  icon: Icon;
  drag: DragKind;
  /** Shown on the map while the tool is chosen. */
  hint?: string;
  onPick?: NetworkMapProps["onPick"];
  onGesture?(gesture: MapGesture): unknown;
}

export const MAP_ORIGIN = "map";

export const selectOnMap: NetworkMapProps["onPick"] = (target, { additive }) => {
  if (target && additive) toggleSelected(target.kind, target.id, MAP_ORIGIN);
  else if (target) select({ [target.kind]: [target.id] }, MAP_ORIGIN);
  else if (!additive) clearSelection();
};

export function selectBox({ sites, links, additive }: Extract<MapGesture, { kind: "box" }>): void {
  const before = additive ? useSelection.getState() : { sites: [], links: [] };
  select({ sites: [...before.sites, ...sites], links: [...before.links, ...links] }, MAP_ORIGIN);
}
