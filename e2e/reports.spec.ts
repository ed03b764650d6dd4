import { readFileSync } from "node:fs";
import path from "node:path";
import { extractText } from "unpdf";
import { expect, test } from "./app";
import { button, goTo, inspector, openSample, openTab, resultSentence, rowsOf, startPlan } from "./window";

test("compares two plans, reports the comparison, and keeps the report's choices", async ({ spanwise }) => {
  let page = await spanwise.launch();
  await openSample(page, /First steps/);
  await startPlan(page, { channels: "6", seconds: 2 });
  await resultSentence(page);
  await button(page, "New plan").click();
  await startPlan(page, { seconds: 2 });
  await resultSentence(page);

  await goTo(page, "Compare");
  await expect(page.getByTestId("comparison-sentence")).toContainText(
    /to “Wavelengths 2”.*with more traffic/,
  );
  await openTab(page, "Changed inputs");
  await expect(rowsOf(page, "Changed inputs")).toContainText(["Channels per link"]);
  await openTab(page, "Changes to carry out");
  await rowsOf(page, "Changes to carry out").first().click();
  await expect(inspector(page)).toContainText("Old route");

  await button(page, "Report this comparison").click();
  const title = "<img src=x onerror=alert(1)>";
  await page.getByLabel("Title").fill(title);
  const logo = {
    name: "logo.png",
    mimeType: "image/png",
    buffer: await page.locator("header svg").first().screenshot(),
  };
  await page.locator("input[type=file]").setInputFiles(logo);
  const preview = () => page.frameLocator("iframe[title='Report preview']");
  await expect(preview().getByRole("heading", { name: title })).toBeVisible();
  await expect(preview().locator("img[src^='data:image/png']")).toBeVisible();
  const file = path.join(spanwise.folder, "report.pdf");
  await spanwise.stubSaveDialog(file);
  await button(page, "Export PDF").click();
  await expect(page.getByText(`Saved ${file}`)).toBeVisible();
  const { text } = await extractText(new Uint8Array(readFileSync(file)), { mergePages: true });
  expect(text).toMatch(/onerror=alert[^]*Changes to carry out/);

  page = await spanwise.relaunch();
  await page
    .getByRole("region", { name: /Recent/ })
    .getByRole("button", { name: /First steps/ })
    .first()
    .click();
  await goTo(page, "Reports");
  await expect(page.getByLabel("Title")).toHaveValue(title);
  await expect(page.getByRole("checkbox", { name: "Comparison" })).toBeChecked();
});
