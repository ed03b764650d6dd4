/** Each level of detail of the base map loads on first use. */
import { bordersOf, landOf, type Atlas, type World } from "../../drawing/map/atlas";

/** From coarse to fine, each with the pixels per degree from which it is needed. */
const LEVELS = [
  { fromScale: 0, read: () => import("world-atlas/countries-110m.json?raw") },
  { fromScale: 4.5, read: () => import("world-atlas/countries-50m.json?raw") },
  { fromScale: 40, read: () => import("world-atlas/countries-10m.json?raw") },
];

const loading: Promise<void>[] = [];
const loaded: (Atlas | undefined)[] = [];

export function detailFor(scale: number): number {
  return LEVELS.findLastIndex((level) => scale >= level.fromScale);
}

/** The level asked for if it has loaded, or else the nearest that has. */
export function atlasAt(detail: number): Atlas | undefined {
  return loaded.findLast((atlas, level) => atlas && level <= detail) ?? loaded.find(Boolean);
}

export function loadAtlas(detail: number): Promise<void> {
  return (loading[detail] ??= decode(detail).catch((error: unknown) => {
    console.error("The base map could not be loaded.", error);
  }));
}

async function decode(detail: number): Promise<void> {
  // The finest level is several megabytes: pausing between steps keeps the window responsive.
  const pause = () => new Promise((resume) => setTimeout(resume));
  const world = JSON.parse((await LEVELS[detail].read()).default) as World;
  await pause();
  const land = landOf(world);
  await pause();
  loaded[detail] = { land, borders: bordersOf(world) };
}
