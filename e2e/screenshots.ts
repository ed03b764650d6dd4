// npm run screenshots: redraws the manual's pictures from the real app.
import { fileURLToPath } from "node:url";
import { test } from "./app";
import { clickLink, settledMap } from "./map";
import { button, goTo, openSample, openStudy, openTab, resultSentence, startPlan } from "./window";

test("the manual's pictures", async ({ spanwise }) => {
  const page = await spanwise.launch();
  await page.setViewportSize({ width: 1440, height: 860 });
  async function save(name: string) {
    await page.mouse.move(700, 20);
    await settledMap(page);
    await page.screenshot({
      path: fileURLToPath(new URL(`../docs/images/${name}.png`, import.meta.url)),
      // The project's path is a temporary one.
      style: "footer button { visibility: hidden }",
    });
  }

  await openSample(page, /National backbone/);
  await startPlan(page, { goal: "Fewest channels" });
  await resultSentence(page);
  await openTab(page, "Spectrum");
  await save("plan");

  await goTo(page, "Failures");
  await page.getByText("Restoration", { exact: true }).click();
  await clickLink(page, "TLS-PER");
  await page.getByText(/is restored/).waitFor();
  await save("what-if");

  await goTo(page, "Plan");
  await button(page, "New plan").click();
  await startPlan(page, { channels: "60", seconds: 5 });
  await resultSentence(page);
  await goTo(page, "Compare");
  await page.getByTestId("comparison-sentence").waitFor();
  await save("compare");

  await goTo(page, "Network");
  await openTab(page, "Links");
  await clickLink(page, "TLS-PER");
  await save("workbench");

  await button(page, "Close the project").click();
  await openSample(page, /City optics/);
  await goTo(page, "Plan");
  await openStudy(page, "Fading links");
  await button(page, "Design thinning").click();
  await resultSentence(page);
  await save("fading-links");
});
