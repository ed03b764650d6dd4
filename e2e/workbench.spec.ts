import fs from "node:fs";
import path from "node:path";
import { expect, test } from "./app";
import { clickLink, clickSite, dragOnMap, pointOf, settledMap } from "./map";
import {
  button,
  chooseFromMenu,
  expectCounts,
  goTo,
  inspector,
  openSample,
  openTab,
  resultSentence,
  rowsOf,
  startPlan,
} from "./window";

const sitePoint = (page, id) => pointOf(page, { kind: "sites", id });
const cell = (row, column) => row.locator(`[col-id="${column}"]`);

test("builds a network by hand, plans it, and undoes every step", async ({ spanwise }) => {
  const page = await spanwise.launch();
  await spanwise.stubSaveDialog(path.join(spanwise.folder, "By hand.spanwise"));
  await button(page, "New").click();
  const map = await settledMap(page);
  const health = page.getByRole("region", { name: "Health" });

  await button(page, "Add sites").click();
  for (const position of [
    { x: 300, y: 120 },
    { x: 460, y: 120 },
    { x: 380, y: 240 },
  ])
    await map.click({ position });
  await expectCounts(page, "3 sites · 0 links · 0 demands");
  await expect(health).toContainText("Parts cut off");

  await button(page, "Connect sites").click();
  await dragOnMap(page, await sitePoint(page, "S1"), await sitePoint(page, "S2"));
  await expectCounts(page, /1 link /);
  await clickSite(page, "S3");
  await health.getByRole("button", { name: /Cut sites/ }).click();
  await expect(inspector(page).getByRole("heading")).toHaveText("Site S2");
  await clickSite(page, "S3");
  await expectCounts(page, /3 links/);
  await button(page, "Undo").click();
  await dragOnMap(page, await sitePoint(page, "S3"), await sitePoint(page, "S1"));
  await expect(health).toContainText("No single link or site splits");

  await openTab(page, "Links");
  const length = cell(rowsOf(page, "Links").first(), "number lengthKm");
  const before = await length.innerText();
  await button(page, "Move sites").click();
  await dragOnMap(page, await sitePoint(page, "S1"), { x: 260, y: 130 });
  await expect(length).not.toHaveText(before);

  await button(page, "Split a link").click();
  await clickLink(page, "L1");
  await expectCounts(page, "4 sites · 4 links · 0 demands");
  await inspector(page).getByLabel("Name").fill("<b>Hut</b>");
  await page.keyboard.press("Enter");
  await expect(cell(rowsOf(page, "Links").first(), "site b")).toHaveText("<b>Hut</b>");

  await button(page, "Select in a box").click();
  await dragOnMap(page, { x: 200, y: 80 }, { x: 520, y: 170 });
  await expect(inspector(page).getByRole("heading")).toHaveText("3 sites, 2 links");
  await chooseFromMenu(page, "Risk group", /New from the selection/);
  await button(page, "Create").click();
  await expect(inspector(page).getByRole("heading")).toHaveText("Risk group Duct 1");

  await goTo(page, "Traffic");
  await button(page, "Generate…").click();
  await button(page, "Generate 6 demands").click();
  await startPlan(page);
  expect(await resultSentence(page)).toContain("All 6 circuits");

  await goTo(page, "Network");
  await clickSite(page, "S3");
  await page.keyboard.press("Delete");
  await expect(page.getByRole("dialog")).toContainText(/2 links.*3 demands/);
  await page.getByRole("dialog").getByRole("button", { name: "Delete" }).click();
  await expectCounts(page, "3 sites · 2 links · 3 demands");

  const EDITS = 12;
  for (let step = 0; step < EDITS; step++) await button(page, "Undo").click();
  await expectCounts(page, "0 sites · 0 links · 0 demands");
  await expect(button(page, "Undo")).toBeDisabled();
  for (let step = 0; step < EDITS; step++) await button(page, "Redo").click();
  await expectCounts(page, "3 sites · 2 links · 3 demands");
});

test("edits cells singly and in bulk, and exchanges rows with a spreadsheet", async ({ spanwise }) => {
  const page = await spanwise.launch();
  const setClipboard = (text) =>
    spanwise.app.evaluate(({ clipboard }, value) => clipboard.writeText(value), text);
  await openSample(page, /First steps/);
  await openTab(page, "Links");
  const channels = (index) => cell(rowsOf(page, "Links").nth(index), "number channels");

  await channels(0).click();
  await channels(2).click({ modifiers: ["Shift"] });
  await page.keyboard.type("48");
  await page.keyboard.press("Enter");
  for (const index of [0, 1, 2]) await expect(channels(index)).toHaveText("48");
  await expect(channels(3)).not.toHaveText("48");

  await page.keyboard.press("ControlOrMeta+c");
  await expect
    .poll(() => spanwise.app.evaluate(({ clipboard }) => clipboard.readText()))
    .toMatch(/^ID\tFrom\tTo.*(\r\n.*\t48\t.*){3}$/);

  await channels(0).click();
  await setClipboard("11\r\n12\r\n");
  await page.keyboard.press("ControlOrMeta+v");
  await expect(channels(1)).toHaveText("12");

  await setClipboard("From\tTo\r\nLisbon\tBarcelnoa\r\n");
  await button(page, "Paste cells").click();
  await expect(page.getByRole("alert")).toContainText('did you mean "Barcelona"');
  await button(page, "Dismiss").click();
  await setClipboard("From\tTo\r\nLisbon\tBarcelona\r\n");
  await button(page, "Paste cells").click();
  await expectCounts(page, /15 links/);

  await goTo(page, "Traffic");
  await openTab(page, "Matrix");
  const matrixCell = (row, column) =>
    rowsOf(page, "Traffic matrix")
      .nth(row)
      .locator(`[aria-colindex="${column + 2}"]`);
  await matrixCell(0, 1).click();
  await page.keyboard.type("1.2T");
  await page.keyboard.press("Enter");
  await expect(matrixCell(1, 0)).toHaveText("1,200");
});

test("keeps snapshots, runs and copies, and exports the network", async ({ spanwise }) => {
  const page = await spanwise.launch();
  await openSample(page, /First steps/);
  await startPlan(page);
  await resultSentence(page);
  await chooseFromMenu(page, "Actions for Wavelengths 1", "Rename");
  await page.getByRole("dialog").getByLabel("Name").fill("Baseline");
  await button(page, "Rename").click();
  await chooseFromMenu(page, "Actions for Baseline", "Pin");
  await chooseFromMenu(page, "Project", /Snapshots/);
  await button(page, "Take a snapshot").click();
  await expect(button(page, "Restore Snapshot 1")).toBeVisible();
  await button(page, "Close").click();

  await chooseFromMenu(page, "Project", /settings/);
  await page.getByLabel("Project name").fill("Iberia");
  await page.getByLabel("Line rate").fill("400");
  await button(page, "Save").click();
  await expect(page.getByRole("heading", { level: 1 })).toHaveText("Iberia");
  await expect(page.getByText("Out of date", { exact: true })).toBeVisible();
  await chooseFromMenu(page, "Actions for Baseline", "Run again");
  await expect(page.getByTestId("result-sentence")).toContainText("All 36 circuits");
  await chooseFromMenu(page, "Actions for all runs", /Delete all unpinned/);
  await button(page, "Delete").click();
  const runs = page.getByRole("region", { name: "Runs" });
  await expect(runs).not.toContainText("Wavelengths");

  await chooseFromMenu(page, "Project", /Snapshots/);
  await button(page, "Restore Snapshot 1").click();
  await expect(runs).not.toContainText("out of date");

  const exported = path.join(spanwise.folder, "network.json");
  await spanwise.stubSaveDialog(exported);
  await chooseFromMenu(page, "Project", /Export/);
  await button(page, /^Network JSON/).click();
  await expect(page.getByText(`Saved ${exported}`)).toBeVisible();
  expect(JSON.parse(fs.readFileSync(exported, "utf8"))).toMatchObject({ name: "Iberia", channelGbps: 100 });

  const copy = path.join(spanwise.folder, "Copy.spanwise");
  await spanwise.stubSaveDialog(copy);
  await chooseFromMenu(page, "Project", /Save a copy/);
  await expect(page.getByText(`Saved ${copy}`)).toBeVisible();
  const reopened = await spanwise.relaunch({ args: [copy] });
  await expect(reopened.getByRole("region", { name: "Runs" })).toContainText("Baseline");
});
