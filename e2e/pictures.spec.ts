import { readFileSync } from "node:fs";
import path from "node:path";
import { expect, test } from "./app";
import { button, openSample, openTab, resultSentence, rowsOf, startPlan } from "./window";

test("saves the map, the spectrum and a chart from where they are shown", async ({ spanwise }) => {
  const page = await spanwise.launch();
  async function save(what: "map" | "chart", name: string) {
    const file = path.join(spanwise.folder, name);
    await spanwise.stubSaveDialog(file);
    await button(page, `Save the ${what} as a picture`).click();
    await page.getByRole("menuitem", { name: name.endsWith("png") ? /PNG/ : /SVG/ }).click();
    await expect(page.getByText(`Saved ${file}`)).toBeVisible();
    return readFileSync(file);
  }

  await openSample(page, /First steps/);
  await startPlan(page, { seconds: 2 });
  await resultSentence(page);
  await openTab(page, "Lightpaths");
  await rowsOf(page, "Lightpaths").first().click();
  expect(String(await save("map", "map.svg"))).toMatch(/^<svg[^]*>Link load \(%\)<[^]*>Working route</);
  const png = await save("map", "map.png");
  const { width } = (await page.getByTestId("map").boundingBox())!;
  expect([png.toString("latin1", 1, 4), png.readUInt32BE(16)]).toEqual(["PNG", 2 * Math.round(width)]);

  await openTab(page, "Spectrum");
  expect(String(await save("chart", "spectrum.svg"))).toMatch(/>Channel<[^]*>Free</);
  await page.getByRole("tab", { name: /busiest links/i }).click();
  expect(String(await save("chart", "bars.svg"))).toMatch(/>Channels<[^]*>Spare</);
});
