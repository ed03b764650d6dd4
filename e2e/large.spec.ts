import path from "node:path";
import { Project } from "../db/project";
import { createProjectFile } from "../db/project-file";
import { generateNetwork } from "../db/samples/generator";
import { expect, test } from "./app";
import { call } from "./bridge";
import { settledMap } from "./map";
import { button, goTo, inspector, openSample, openTab, resultSentence, rowsOf, startPlan } from "./window";

test("lists long enough to travel packed are edited in a sorted table, planned and broken", async ({
  spanwise,
}) => {
  const page = await spanwise.launch();
  await openSample(page, /Large network/);
  const ground = async () =>
    (await settledMap(page))
      .locator("canvas")
      .first()
      .evaluate((canvas) => canvas.toDataURL());
  const fitted = await ground();
  await button(page, "Zoom in").click();
  expect(await ground()).not.toBe(fitted);
  await button(page, "Fit network").click();
  await expect.poll(ground).toBe(fitted);

  await openTab(page, "Demands");
  const top = page.locator("[role=row][row-index='0']:has([role=gridcell])");
  await top.click({ position: { x: 10, y: 10 } });
  const traffic = inspector(page).getByLabel("Traffic");
  await traffic.fill("7");
  await traffic.press("Enter");
  await expect(top.locator("[col-id='number gbps']")).toHaveText("7");
  await page.getByRole("columnheader", { name: "Traffic" }).click();
  await button(page, "Undo").click();
  await expect(top.locator("[col-id='number gbps']")).not.toHaveText("7");

  await startPlan(page, { seconds: 2 });
  await resultSentence(page);
  await expect(rowsOf(page, "Lightpaths").first()).toBeVisible();
  await goTo(page, "Failures");
  await expect(page.getByText(/“Wavelengths 1” is replayed/)).toBeVisible();
});

test("an undo, and closing the window, wait for a large edit that was sent before them", async ({
  spanwise,
}) => {
  const file = path.join(spanwise.folder, "large.spanwise");
  await createProjectFile(file, generateNetwork({ sites: 300, demands: 20_000, seed: 1 }));
  const page = await spanwise.launch({ args: [file] });
  await settledMap(page);
  await call(page, "project.edit", { label: "Rename", change: { settings: { name: "Renamed" } } });
  await goTo(page, "Traffic");
  await button(page, "Set for all…").click();
  await page.getByRole("radio", { name: "Site-disjoint" }).check();
  await button(page, /^Set for 20,000/).click();
  await page.evaluate(() => document.querySelector("[aria-label=Undo]").click());
  await expect(button(page, "Redo")).toBeEnabled();
  expect((await call(page, "project.current")).history).toMatchObject({
    undo: "Rename",
    redo: expect.stringMatching(/^Set the protection/),
  });

  const closed = spanwise.app.waitForEvent("close");
  await page.evaluate(() => {
    void window.spanwise.call("project.redo", {});
  });
  await spanwise.app.evaluate(({ BrowserWindow }) => BrowserWindow.getAllWindows()[0].close());
  await closed;
  const project = await Project.open(file);
  const classes = new Set(project.network.demands.map(({ protection }) => protection));
  project.close();
  expect([...classes]).toEqual(["site"]);
});
