import { expect, test } from "./app";
import { cameraOf, clickLink, clickSite, pointOf, settledMap } from "./map";
import { inspector, openSample } from "./window";

test("the map picks, explains, follows edits in place and moves by keyboard", async ({ spanwise }) => {
  const page = await spanwise.launch();
  await openSample(page, /National backbone/);
  const map = await settledMap(page);
  await clickSite(page, "PAR");
  await expect(inspector(page)).toContainText("Paris");
  const fitted = await cameraOf(page);

  const name = "<b>Biscay</b>";
  const change = {
    sites: { put: [{ id: "sea", name, lon: -3, lat: 45.5 }] },
    links: { put: [{ id: "cable", a: "sea", b: "PAR" }] },
  };
  await page.evaluate((change) => window.spanwise.call("project.edit", { label: "Add", change }), change);
  await expect(() => pointOf(page, { kind: "sites", id: "sea" })).toPass({ timeout: 30_000 });
  expect(await cameraOf(page)).toEqual(fitted);
  await clickLink(page, "cable");
  await expect(inspector(page)).toContainText(name);
  await map.hover({ position: await pointOf(page, { kind: "sites", id: "sea" }) });
  await expect(map.getByRole("tooltip")).toHaveText(`${name}1 link`);

  await page.keyboard.press("ArrowRight");
  expect((await cameraOf(page)).x).toBeGreaterThan(fitted.x);
  await page.getByRole("button", { name: "Zoom in" }).click();
  expect((await cameraOf(page)).scale).toBeGreaterThan(fitted.scale);
  await page.getByRole("button", { name: "Fit network" }).click();
  expect((await cameraOf(page)).scale).toBeCloseTo(fitted.scale);
});
