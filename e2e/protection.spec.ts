import { expect, test } from "./app";
import { clickLink } from "./map";
import { button, goTo, inspector, openSample, openStudy, openTab, resultSentence, rowsOf } from "./window";

async function design(page, scheme, seconds) {
  await goTo(page, "Plan");
  await openStudy(page, "Protection");
  await page.getByLabel("Scheme", { exact: true }).selectOption(scheme);
  await page.getByLabel("Time limit").fill(String(seconds));
  await button(page, "Design protection").click();
  await resultSentence(page);
  await expect(page.getByText("Checked", { exact: true })).toBeVisible();
}

test("designs p-cycles, watches one take over, applies the channels and compares the schemes", async ({
  spanwise,
}) => {
  const page = await spanwise.launch();
  await openSample(page, /First steps/);
  await design(page, "p-cycle", 5);
  await openTab(page, "Cycles");
  await rowsOf(page, "Cycles").first().click();
  await expect(inspector(page)).toContainText(/Protection route: \d+ links/);

  await goTo(page, "Failures");
  await expect(page.getByText(/design of “Protection 1” is replayed/)).toBeVisible();
  await clickLink(page, "MAD-ZAZ");
  await expect(page.getByTestId("what-if-sentence")).toContainText(
    /No traffic is lost; .* switches to protection/,
  );
  await rowsOf(page, "Demands").first().click();

  await goTo(page, "Plan");
  await button(page, "Apply to project").click();
  await expect(page.getByText(/Done: Add channels/)).toBeVisible();

  await design(page, "compare", 8);
  await expect(rowsOf(page, "Schemes").first()).toContainText("No protection");
  await openTab(page, "Cost by scheme");
  await expect(page.getByRole("img", { name: "Cost by scheme chart" })).toBeVisible();
});
