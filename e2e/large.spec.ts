import { expect, test } from "./app";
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
