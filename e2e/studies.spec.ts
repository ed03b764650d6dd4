import { STUDIES } from "../solvers/descriptions";
import { expect, test } from "./app";
import { clickLink } from "./map";
import { button, goTo, openFurtherStudy, openSample, resultSentence } from "./window";

test("every further study answers from its defaults, passes its check and is drawn on the map", async ({
  spanwise,
}) => {
  const page = await spanwise.launch();
  await openSample(page, /Regional operator/);
  await goTo(page, "Plan");
  for (const { id, title, action } of STUDIES.filter(({ group }) => group && group !== "optics"))
    await test.step(id, async () => {
      await openFurtherStudy(page, title);
      await button(page, action).click();
      await resultSentence(page);
      await expect(page.getByText("Checked", { exact: true })).toBeVisible();
      await expect(page.getByLabel("Colour the map by")).toBeVisible();
    });
});

test("a ring is picked on the map, a schedule is stepped through, and moves are recorded", async ({
  spanwise,
}) => {
  const page = await spanwise.launch();
  await openSample(page, /Regional operator/);
  await goTo(page, "Plan");
  await openFurtherStudy(page, "Ring routing");
  for (const link of ["GRQ-EMM", "EMM-ZWO", "GRQ-ZWO"]) await clickLink(page, link, { additive: true });
  await button(page, "Add the selection").click();
  await page.locator("form button[type=submit]").click();
  expect(await resultSentence(page)).toContain("ring of 3 sites");

  await openFurtherStudy(page, "Backlog");
  await page.locator("form button[type=submit]").click();
  await expect(page.getByText(/^Hour 0 to/)).toBeVisible();
  await page.getByRole("slider", { name: "Moment shown" }).press("ArrowRight");
  await expect(page.getByText(/^Hour (?!0 )[\d.]+ to/)).toBeVisible();

  await openFurtherStudy(page, "Spares");
  await page.locator("form button[type=submit]").click();
  await button(page, "Record the moves as made").click();
  await expect(page.getByRole("button", { name: /^Spares 1.*out of date/ })).toBeVisible();
  await expect(page.getByRole("button", { name: /^Backlog 1/ })).not.toContainText("out of date");
});
