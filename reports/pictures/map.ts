import fineWorld from "world-atlas/countries-10m.json?raw";
import coarseWorld from "world-atlas/countries-110m.json?raw";
import mediumWorld from "world-atlas/countries-50m.json?raw";
import { parseAtlas, type Atlas } from "../../drawing/map/atlas";
import { fittedCamera } from "../../drawing/map/framing";
import { pictureOfMap } from "../../drawing/map/picture";
import { clamp, type Bounds } from "../../drawing/map/projection";
import { buildScene } from "../../drawing/map/scene";
import type { MapMarks } from "../../drawing/map/types";
import type { Picture } from "../../drawing/svg";
import type { Network } from "../../model/network";
import type { FocusRoute, Overlay } from "../../model/view";
import { PICTURE_WIDTH } from "./size";

export interface MapDrawing {
  network: Network;
  overlay?: Overlay | null;
  failed?: MapMarks["failed"] | null;
  degraded?: MapMarks["degraded"];
  discs?: MapMarks["discs"];
  routes?: readonly FocusRoute[];
}

/** By pixels per degree. The finest takes most of a second to read, so it serves small regions only. */
const LEVELS: { fromScale: number; json: string; atlas?: Atlas }[] = [
  { fromScale: 0, json: coarseWorld },
  { fromScale: 4.5, json: mediumWorld },
  { fromScale: 120, json: fineWorld },
];

const HEIGHTS = { least: 300, most: 450 };
const NOTHING = new Set<string>();

/** The whole network, across a page. */
export function mapPicture({
  network,
  overlay = null,
  failed,
  degraded = [],
  discs = [],
  routes = [],
}: MapDrawing): Picture {
  const scene = buildScene(network);
  const size = { width: PICTURE_WIDTH, height: heightFor(scene.bounds) };
  const view = { ...size, ...fittedCamera(scene, size) };
  const marks = { failed: failed ?? { sites: NOTHING, links: NOTHING }, degraded, discs, fates: [] };
  const content = {
    network,
    overlay,
    routes,
    marks,
    arcs: [],
    selectedSites: NOTHING,
    selectedLinks: NOTHING,
  };
  return pictureOfMap(content, scene, view, scene.west === null ? undefined : atlasFor(view.scale));
}

function heightFor(bounds: Bounds | null): number {
  const aspect = (bounds && (bounds.top - bounds.bottom) / (bounds.right - bounds.left)) || 0;
  return Math.round(clamp(aspect * PICTURE_WIDTH + 30, HEIGHTS.least, HEIGHTS.most));
}

function atlasFor(scale: number): Atlas {
  const level = LEVELS.findLast(({ fromScale }) => scale >= fromScale) ?? LEVELS[0];
  return (level.atlas ??= parseAtlas(level.json));
}
