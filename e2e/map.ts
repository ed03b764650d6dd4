/** Drives the map with the real mouse, finding items through the probe that the map exposes. */
import { expect, type Page } from "@playwright/test";
import type { MapProbe, MapTarget } from "../renderer/map/types";

type MapElement = HTMLElement & { probe: MapProbe };
type ClickOptions = { additive?: boolean };

/** The map, once its camera is at rest and it has drawn. */
export async function settledMap(page: Page) {
  const map = page.getByTestId("map");
  await expect.poll(() => map.evaluate((element: MapElement) => element.probe.isSettled())).toBe(true);
  return map;
}

export async function cameraOf(page: Page) {
  return (await settledMap(page)).evaluate((element: MapElement) => element.probe.camera());
}

/** Pixels from the map's top left corner. */
export async function pointOf(page: Page, target: MapTarget) {
  const map = await settledMap(page);
  const point = await map.evaluate((element: MapElement, wanted) => element.probe.pointOf(wanted), target);
  if (!point)
    throw new Error(`"${target.id}" is not among the ${target.kind} that can be clicked in this view.`);
  return point;
}

export function clickSite(page: Page, id: string, options?: ClickOptions) {
  return click(page, { kind: "sites", id }, options);
}

export function clickLink(page: Page, id: string, options?: ClickOptions) {
  return click(page, { kind: "links", id }, options);
}

async function click(page: Page, target: MapTarget, { additive }: ClickOptions = {}) {
  const position = await pointOf(page, target);
  await page.getByTestId("map").click({ position, modifiers: additive ? ["Shift"] : [] });
}

/** Between points given in pixels from the map's top left corner. */
export async function dragOnMap(page: Page, from: { x: number; y: number }, to: { x: number; y: number }) {
  const box = (await (await settledMap(page)).boundingBox())!;
  await page.mouse.move(box.x + from.x, box.y + from.y);
  await page.mouse.down();
  await page.mouse.move(box.x + to.x, box.y + to.y, { steps: 4 });
  await page.mouse.up();
}
