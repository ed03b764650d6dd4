import type { Ref } from "react";
import type { MapContent, MapDisc, MapMarks, MapPosition, MapTarget } from "../../drawing/map/types";

export type { MapDisc, MapMarks, MapPosition, MapTarget };

/** What dragging does. `move` and `connect` begin on a site, and pan from anywhere else. */
export type DragKind = "pan" | "box" | "move" | "connect" | "circle";

export type MapGesture =
  | { kind: "box"; sites: string[]; links: string[]; additive: boolean }
  | { kind: "circle"; sites: string[]; links: string[]; disc?: Omit<MapDisc, "label"> }
  | { kind: "move"; positions: Map<string, MapPosition> }
  | { kind: "connect"; a: string; b: string };

export interface MapHandle {
  /** Shows the whole network. */
  fit(): void;
  /** Moves the camera, only as far as needed, so that these are in view. */
  reveal(items: { sites?: readonly string[]; links?: readonly string[] }): void;
}

/** The map only displays. */
export interface NetworkMapProps extends MapContent {
  /** `target` is null for the background; `additive` is true with Shift, Ctrl or Cmd held. */
  onPick(target: MapTarget | null, pick: { additive: boolean; position: MapPosition }): void;
  drag: DragKind;
  onGesture(gesture: MapGesture): void;
  ref?: Ref<MapHandle>;
}

/** For tests of the running app: the `probe` property of the element with `data-testid="map"`. */
export interface MapProbe {
  /** Where a click picks the target, in pixels from the map's top left corner; null if it is out of view. */
  pointOf(target: MapTarget): { x: number; y: number } | null;
  /** The centre in map units, and pixels per map unit. */
  camera(): { x: number; y: number; scale: number };
  /** The camera is at rest and the latest props are drawn. */
  isSettled(): boolean;
}
