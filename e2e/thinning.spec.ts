import { readFileSync, writeFileSync } from "node:fs";
import { expect, test } from "./app";
import { clickLink, dragOnMap, pointOf } from "./map";
import { button, goTo, inspector, openSample, openStudy, openTab, resultSentence, rowsOf } from "./window";

test("places fog, imports measurements, designs thinning, exports the rules and fades a link", async ({
  spanwise,
}, testInfo) => {
  const page = await spanwise.launch();
  await openSample(page, /City optics/);
  await goTo(page, "Plan");
  await openStudy(page, "Fading links");
  await button(page, "Place a weather cell").click();
  const centre = await pointOf(page, { kind: "sites", id: "ROM" });
  await dragOnMap(page, centre, { x: centre.x + 35, y: centre.y });
  await expect(rowsOf(page, "Weather cells")).toHaveCount(6);
  await expect(rowsOf(page, "Weather cells").last()).toContainText(/Fog.*9\.20.*45\.4[45]/);

  await openTab(page, "Listed states");
  const measurements = testInfo.outputPath("measurements.csv");
  writeFileSync(measurements, "time,DUO-GAR,CIT-SIR\n06:00,40,100\n07:00,100,55\n");
  await spanwise.stubOpenDialog(measurements);
  await button(page, /Replace the rows/).click();
  await expect(rowsOf(page, "Listed states")).toHaveCount(4);
  await button(page, "Select").click();
  await clickLink(page, "BIC-BOV");
  await button(page, "Add the selection").click();
  await expect(rowsOf(page, "Listed states").last()).toContainText("Bicocca – Bovisa");

  await button(page, "Design thinning").click();
  expect(await resultSentence(page)).toMatch(/serves 9 degraded states/);
  await expect(page.getByText("Checked", { exact: true })).toBeVisible();
  await openTab(page, "Tunnels");
  await rowsOf(page, "Tunnels").first().click();
  await expect(inspector(page)).toContainText(/route: \d+ link/i);
  const rules = testInfo.outputPath("rules.csv");
  await spanwise.stubSaveDialog(rules);
  await button(page, /CSV/).click();
  await expect(page.getByText(`Saved ${rules}`)).toBeVisible();
  expect(readFileSync(rules, "utf8")).toContain("Duomo");

  await goTo(page, "Failures");
  await button(page, "Degrade a link").click();
  await clickLink(page, "DUO-GAR");
  await expect(page.getByTestId("what-if-sentence")).toContainText(/tunnels? (is|are) thinned/);
});
