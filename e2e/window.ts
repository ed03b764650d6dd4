/** Steps that a planner takes in the window, shared by the specs. */
import type { Page } from "@playwright/test";
import { expect } from "./app";
import { settledMap } from "./map";

export async function openSample(page: Page, title: RegExp) {
  await page.getByRole("region", { name: "Samples" }).getByRole("button", { name: title }).click();
  await settledMap(page);
}

export function goTo(page: Page, section: string) {
  return page.getByRole("navigation", { name: "Sections" }).getByRole("button", { name: section }).click();
}

export function openTab(page: Page, name: string) {
  return page.getByRole("tab", { name }).click();
}

export function rowsOf(page: Page, title: string) {
  return page
    .getByRole("region", { name: `${title} table` })
    .locator("[role=row][row-index]:has([role=gridcell])");
}

export function inspector(page: Page) {
  return page.getByRole("complementary", { name: "Inspector" });
}

export async function startPlan(page: Page, { goal = "Most traffic", seconds = 10, channels = "" } = {}) {
  await goTo(page, "Plan");
  await page.getByRole("radio", { name: goal }).check();
  await page.getByLabel("Channels per link").fill(channels);
  await page.getByLabel("Time limit").fill(String(seconds));
  await page.getByRole("button", { name: "Plan wavelengths" }).click();
}

export async function resultSentence(page: Page) {
  const sentence = page.getByTestId("result-sentence");
  await expect(sentence).toBeVisible({ timeout: 90_000 });
  return sentence.innerText();
}

export function button(page: Page, name: string | RegExp) {
  return page.getByRole("button", { name, exact: true });
}

export async function chooseFromMenu(page: Page, menu: string, item: string | RegExp) {
  await button(page, menu).click();
  await page.getByRole("menuitem", { name: item }).click();
}

export function expectCounts(page: Page, text: string | RegExp) {
  return expect(page.getByTestId("counts")).toHaveText(text);
}

export function openStudy(page: Page, title: string) {
  return page.getByRole("navigation", { name: "Studies" }).getByRole("button", { name: title }).click();
}

/** One of the studies that have no tab of their own. */
export async function openFurtherStudy(page: Page, title: string) {
  await openStudy(page, "More");
  await expect(page.getByText("No result open")).toBeVisible();
  await page
    .getByRole("button")
    .filter({ has: page.getByText(title, { exact: true }) })
    .click();
}
