import { expect, test } from "./app";
import { clickLink, clickSite, dragOnMap, pointOf } from "./map";
import {
  button,
  expectCounts,
  goTo,
  inspector,
  openSample,
  openStudy,
  resultSentence,
  rowsOf,
} from "./window";

test("fails things on the map, inspects a demand, saves the scenario and plans under it", async ({
  spanwise,
}) => {
  const page = await spanwise.launch();
  const sentence = page.getByTestId("what-if-sentence");
  const failed = page.getByRole("group", { name: "Failed" });
  await openSample(page, /National backbone/);
  await goTo(page, "Failures");
  await expect(page.getByText("this is a quick one")).toBeVisible();

  await clickLink(page, "NIC-AJA");
  await expect(sentence).toContainText(/lost/);
  await rowsOf(page, "Demands").filter({ hasText: "Ajaccio" }).first().click();
  await expect(inspector(page)).toContainText(/Previous route.*Nice – Ajaccio/);

  await button(page, "Repair all").click();
  await clickSite(page, "DIJ");
  await expect(rowsOf(page, "Demands").first()).toBeVisible();
  const withProtection = await sentence.innerText();
  await page.getByText("Restoration", { exact: true }).click();
  await expect(sentence).not.toHaveText(withProtection);

  await button(page, "Regional disaster").click();
  const brest = await pointOf(page, { kind: "sites", id: "BRE" });
  await dragOnMap(page, brest, { x: brest.x + 12, y: brest.y });
  await expect(failed).toContainText("Brest");

  await button(page, "Save scenario").click();
  await page.getByRole("dialog").getByLabel("Name").fill("Two sites down");
  await button(page, "Save").click();
  await expectCounts(page, /^49 sites · 90 links/);

  await goTo(page, "Plan");
  await page.getByLabel("Under scenario").selectOption({ label: "Two sites down" });
  await page.getByLabel("Time limit").fill("1");
  await button(page, "Plan wavelengths").click();
  expect(await resultSentence(page)).not.toContain("620");
  await expect(page.getByText("Scenario: Two sites down")).toBeVisible();
});

test("sweeps every link, replays the worst, then fixes the weak points and undoes that", async ({
  spanwise,
}) => {
  const page = await spanwise.launch();
  await openSample(page, /National backbone/);
  await goTo(page, "Failures");
  await openStudy(page, "Sweep");
  await page.locator("form button[type=submit]").click();
  await resultSentence(page);
  await expect(page.getByText("Checked", { exact: true })).toBeVisible();
  await page.locator("[role=row][row-index='0']:has([role=gridcell])").click();
  await expect(page.getByRole("region", { name: "Replay" })).toContainText(/lost/);

  await openStudy(page, "Fix");
  await page.locator("form button[type=submit]").click();
  await expect(page.getByText("Proven optimal")).toBeVisible();
  await button(page, /^Build/).click();
  const health = page.getByRole("region", { name: "Health" });
  await expect(health).toContainText("No single link or site splits");
  await button(page, "Undo").click();
  await expect(health).toContainText("Bridges");

  await goTo(page, "Failures");
  await button(page, /scenario$/).click();
  await expect(page.getByLabel("Scenario", { exact: true }).last()).not.toHaveValue("");
});
