import { STUDIES } from "../solvers/descriptions";
import { expect, test } from "./app";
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
