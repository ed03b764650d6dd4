import type { Box } from "../../drawing/map/labels";

/** Where controls marked `data-covers-map` lie over the map, so that labels keep out from under them. */
export function coveredBoxes(map: HTMLElement): Box[] {
  const origin = map.getBoundingClientRect();
  return [...document.querySelectorAll("[data-covers-map]")].map((control) => {
    const { x, y, width, height } = control.getBoundingClientRect();
    return { x: x - origin.x, y: y - origin.y, width, height };
  });
}
