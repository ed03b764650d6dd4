import type { Network } from "../../model/network";
import type { Scenario } from "../../model/scenario";
import type { FocusRoute, Overlay } from "../../model/view";
import type { WhatIfAnswer } from "../../model/what-if";
import type { Scheme } from "../style";

/** Something on the map that can be pointed at. */
export interface MapTarget {
  kind: "sites" | "links";
  id: string;
}

/** A place on the map, in the network's own coordinates. */
export type MapPosition = { lon: number; lat: number } | { x: number; y: number };

export interface MapDisc {
  lon: number;
  lat: number;
  radiusKm: number;
  label: string;
}

export interface MapMarks {
  failed: { sites: ReadonlySet<string>; links: ReadonlySet<string> };
  degraded: Scenario["degraded"];
  fates: WhatIfAnswer["fates"];
  discs?: readonly MapDisc[];
}

/** Everything that a map shows is derived from these. */
export interface MapContent {
  network: Network;
  scheme: Scheme;
  selectedSites: ReadonlySet<string>;
  selectedLinks: ReadonlySet<string>;
  /** Drawn boldly over a dimmed network. */
  routes: readonly FocusRoute[];
  /** Demands to draw as arcs between their ends. */
  arcs: readonly { a: string; b: string }[];
  overlay: Overlay | null;
  marks: MapMarks | null;
}
