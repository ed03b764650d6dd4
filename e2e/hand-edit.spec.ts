import { expect, test } from "./app";
import { clickSite } from "./map";
import { button, inspector, openSample, resultSentence, rowsOf, startPlan } from "./window";

test("moves a lightpath by hand, is told of a clash at once, and later plans keep the pin", async ({
  spanwise,
}) => {
  const page = await spanwise.launch();
  await openSample(page, /First steps/);
  await startPlan(page);
  await resultSentence(page);
  await page.getByLabel("Filter lightpaths").fill("Lisbon Porto working");
  const row = rowsOf(page, "Lightpaths")
    .filter({ hasText: /Lisbon – Porto$|Porto – Lisbon$/ })
    .filter({ hasNotText: /Madrid|Seville|Bilbao|Málaga/ })
    .first();
  await row.click();
  await button(page, "Change route or channel").click();

  await clickSite(page, "MAD");
  await expect(inspector(page)).toContainText("Working route: 2 links");
  await inspector(page).getByLabel("Channel").fill("0");
  await expect(inspector(page).getByRole("status")).toContainText(/channel 0 carries/);
  await expect(button(page, "Pin it there")).toBeDisabled();
  await inspector(page).getByLabel("Channel").fill("15");
  await button(page, "Pin it there").click();
  await expect(page.getByRole("heading", { name: "Wavelengths 2" })).toBeVisible();
  await expect(page.getByText("Checked", { exact: true })).toBeVisible();

  await button(page, "New plan").click();
  await startPlan(page);
  await expect(page.getByRole("heading", { name: "Wavelengths 3" })).toBeVisible();
  await page.getByLabel("Filter lightpaths").fill("pinned");
  await expect(rowsOf(page, "Lightpaths")).toHaveText([/Working15/]);
});
