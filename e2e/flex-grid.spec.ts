import { expect, test } from "./app";
import { clickLink } from "./map";
import {
  button,
  goTo,
  inspector,
  openFurtherStudy,
  openSample,
  openTab,
  resultSentence,
  rowsOf,
} from "./window";

test("edits a mode, plans the flexible grid, follows a signal along its route and cuts a link", async ({
  spanwise,
}) => {
  const page = await spanwise.launch();
  await openSample(page, /First steps/);
  await goTo(page, "Plan");
  await openFurtherStudy(page, "Flex-grid");
  await rowsOf(page, "Transceiver modes").first().locator("[col-id=price]").dblclick();
  await page.keyboard.press("ControlOrMeta+A");
  await page.keyboard.type("1234\n");
  await expect(rowsOf(page, "Transceiver modes").first()).toContainText("1,234");
  await page.getByLabel("Time limit").fill("2");
  await button(page, "Plan flex-grid").click();
  await resultSentence(page);
  await expect(page.getByText("Checked", { exact: true })).toBeVisible();
  await openTab(page, "Spectrum");
  await openTab(page, "Bill of materials");
  await expect(rowsOf(page, "Bill of materials").first()).toContainText("1,234");

  await openFurtherStudy(page, "Signal quality");
  await page.locator("form button[type=submit]").click();
  await resultSentence(page);
  await page.locator("[role=row][row-index='0'] [role=gridcell]").first().click();
  await expect(inspector(page).getByRole("img", { name: /chart/ })).toBeVisible();

  await goTo(page, "Failures");
  await expect(page.getByText(/The flex-grid plan of/)).toBeVisible();
  await clickLink(page, "MAD-ZAZ");
  await expect(page.getByTestId("what-if-sentence")).toContainText("is lost");
});
