import type { Ref } from "react";
import type { Network } from "../../model/network";
import type { Scenario } from "../../model/scenario";
import type { FocusRoute, Overlay } from "../../model/view";
import type { WhatIfAnswer } from "../../model/what-if";

/** Something on the map that can be pointed at. */
export interface MapTarget {
  kind: "sites" | "links";
  id: string;
}

/** A place on the map, in the network's own coordinates. */
export type MapPosition = { lon: number; lat: number } | { x: number; y: number };

/** What dragging does. `move` and `connect` begin on a site, and pan from anywhere else. */
export type DragKind = "pan" | "box" | "move" | "connect" | "circle";

export interface MapDisc {
  lon: number;
  lat: number;
  radiusKm: number;
  label: string;
}

export type MapGesture =
  | { kind: "box"; sites: string[]; links: string[]; additive: boolean }
  | { kind: "circle"; sites: string[]; links: string[]; disc?: Omit<MapDisc, "label"> }
  | { kind: "move"; positions: Map<string, MapPosition> }
  | { kind: "connect"; a: string; b: string };

export interface MapMarks {
  failed: { sites: ReadonlySet<string>; links: ReadonlySet<string> };
  degraded: Scenario["degraded"];
  fates: WhatIfAnswer["fates"];
  discs?: readonly MapDisc[];
}

export interface MapHandle {
  /** Shows the whole network. */
  fit(): void;
  /** Moves the camera, only as far as needed, so that these are in view. */
  reveal(items: { sites?: readonly string[]; links?: readonly string[] }): void;
}

/** The map only displays: everything it shows is derived from these. */
export interface NetworkMapProps {
  network: Network;
  scheme: "light" | "dark";
  selectedSites: ReadonlySet<string>;
  selectedLinks: ReadonlySet<string>;
  /** Drawn boldly over a dimmed network. */
  routes: readonly FocusRoute[];
  /** Demands to draw as arcs between their ends. */
  arcs: readonly { a: string; b: string }[];
  overlay: Overlay | null;
  marks: MapMarks | null;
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
