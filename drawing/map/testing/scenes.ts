import { makeNetwork } from "../../../model/network";
import { buildScene } from "../scene";

/** Sites from `{ id: [lon, lat] }`. */
export function worldNetwork(positions, links = []) {
  return makeNetwork({
    sites: Object.entries(positions).map(([id, [lon, lat]]) => ({ id, lon, lat })),
    links,
  });
}

/** Sites from `{ id: [x, y] }`. */
export function schematicScene(positions, links = []) {
  return buildScene(
    makeNetwork({ sites: Object.entries(positions).map(([id, [x, y]]) => ({ id, x, y })), links }),
  );
}

export const ROUND_THE_WORLD = Object.fromEntries(
  Array.from({ length: 12 }, (_, index) => [`s${index}`, [-165 + 30 * index, 0]]),
);
