import type { Locator, Page } from "@playwright/test";
import axe from "axe-core";
import { existsSync, writeFileSync } from "node:fs";
import path from "node:path";
import { PALETTES } from "../drawing/map/colours";
import { expect, test } from "./app";
import { clickSite, pointOf, settledMap } from "./map";
import { button, goTo, inspector, openSample, openStudy, openTab, resultSentence, rowsOf } from "./window";

const MAX_TAB_PRESSES = 80;

/** With nothing but Tab, or Shift and Tab where the target lies before the focus. */
async function tabTo(page: Page, target: Locator) {
  for (let presses = 0; presses < MAX_TAB_PRESSES; presses++) {
    const key = await target.evaluate((element) => {
      if (element.contains(document.activeElement)) return null;
      const isBefore =
        document.activeElement.compareDocumentPosition(element) & Node.DOCUMENT_POSITION_PRECEDING;
      return isBefore ? "Shift+Tab" : "Tab";
    });
    if (key === null) return;
    await page.keyboard.press(key);
  }
  throw new Error(`${target} was not reached with ${MAX_TAB_PRESSES} presses of Tab.`);
}

async function press(page: Page, target: Locator) {
  await tabTo(page, target);
  await page.keyboard.press("Enter");
}

/** Serious and critical findings in both themes. The report preview is a page of its own, which may run no script. */
async function findingsOfAxe(page: Page, view: string) {
  if (!(await page.evaluate(() => "axe" in window))) await page.evaluate(axe.source);
  const findings = [];
  for (const colorScheme of ["dark", "light"]) {
    await page.emulateMedia({ colorScheme, reducedMotion: "reduce" });
    await expect(page.locator("html")).toHaveAttribute("data-mantine-color-scheme", colorScheme);
    const { violations } = await page.evaluate(async (onlyContrast) => {
      // Contrast cannot be judged halfway through a fade.
      const fades = document.getAnimations().filter((animation) => animation instanceof CSSTransition);
      await Promise.allSettled(fades.map(({ finished }) => finished));
      const runOnly = onlyContrast ? ["color-contrast"] : undefined;
      return window.axe.run({ iframes: false, resultTypes: ["violations"], runOnly });
    }, colorScheme === "dark");
    for (const { id, impact, nodes } of violations)
      if (impact === "serious" || impact === "critical")
        findings.push(`${view}, ${colorScheme}: ${id} at ${nodes[0].html} ${nodes[0].failureSummary}`);
  }
  return findings;
}

test("from a list of links to a protected plan, a cut and a PDF by keyboard, with no serious finding of axe", async ({
  spanwise,
}) => {
  const page = await spanwise.launch();
  const findings = [];
  const audit = async (view) => findings.push(...(await findingsOfAxe(page, view)));
  const section = (name) => page.getByRole("navigation", { name: "Sections" }).getByRole("button", { name });
  const [links, report] = ["links.csv", "plan.pdf"].map((name) => path.join(spanwise.folder, name));
  writeFileSync(links, "From,To,Length (km)\nOslo,Bergen,460\nBergen,Molde,450\nMolde,Oslo,500\n");
  await page.getByRole("region", { name: "Samples" }).waitFor();
  await audit("start");

  await spanwise.stubOpenDialog(links);
  await press(page, button(page, "Import files"));
  await expect(button(page, "Import as a new project")).toBeEnabled();
  await audit("import");
  await press(page, button(page, "Import as a new project"));
  await settledMap(page);
  await expect(page.getByRole("dialog")).toBeHidden();

  await page.keyboard.press("ControlOrMeta+k");
  await tabTo(page, page.getByRole("dialog").getByLabel("Search"));
  await page.keyboard.type("Oslo Bergen");
  await page.getByRole("dialog").getByText("Oslo – Bergen").waitFor();
  await page.keyboard.press("Enter");
  await expect(page.getByRole("dialog")).toBeHidden();
  await tabTo(page, inspector(page).getByLabel("Channels"));
  await page.keyboard.type("40\n");
  await expect(button(page, "Undo")).toBeEnabled();
  await audit("network");

  await press(page, section("Plan"));
  await press(page, button(page, "Generate traffic…"));
  await press(page, button(page, "Generate 3 demands"));
  await expect(page.getByRole("dialog")).toBeHidden();
  await press(page, button(page, "Change the protection"));
  await press(page, button(page, "Set for 3 demands"));
  await expect(page.getByRole("dialog")).toBeHidden();
  await expect(page.getByText("Demands that ask for protection: 3 of 3")).toBeVisible();
  await audit("form");
  await press(page, button(page, "Plan wavelengths"));
  expect(await resultSentence(page)).toContain("All 3 circuits fit");
  await expect(page.locator("dt:text-is('Circuits protected') + dd")).toHaveText("3");
  await tabTo(page, page.getByRole("region", { name: "Lightpaths table" }).getByRole("grid"));
  await page.keyboard.press("ArrowDown");
  await page.keyboard.press("ArrowDown");
  await expect(inspector(page)).toContainText(/route: \d link/);
  await audit("result");

  await press(page, section("Failures"));
  await tabTo(page, page.getByPlaceholder(/^Fail a link/));
  await page.keyboard.type("Oslo – Bergen");
  await page.getByRole("option", { name: /Oslo – Bergen/ }).waitFor();
  await page.keyboard.press("ArrowDown");
  await page.keyboard.press("Enter");
  await expect(page.getByTestId("what-if-sentence")).toContainText(
    /No traffic is lost; .* switches to protection/,
  );
  await audit("what-if");

  await press(page, section("Reports"));
  await spanwise.stubSaveDialog(report);
  await press(page, button(page, "Export PDF"));
  await expect(page.getByText(`Saved ${report}`)).toBeVisible();
  expect(existsSync(report)).toBe(true);
  await audit("reports");

  await goTo(page, "Traffic");
  await openTab(page, "Matrix");
  await audit("traffic");
  await goTo(page, "Plan");
  await openStudy(page, "More");
  await audit("studies");
  await goTo(page, "Compare");
  await audit("compare");
  expect(findings).toEqual([]);
});

test("without WebGL the app says so, and the map still draws and picks", async ({ spanwise }) => {
  const page = await spanwise.launch({ args: ["--disable-gpu", "--disable-software-rasterizer"] });
  await openSample(page, /First steps/);
  await expect(page.getByText("WebGL is not available")).toBeVisible();
  const { x, y } = await pointOf(page, { kind: "sites", id: "MAD" });
  const pixel = await page
    .locator("[data-testid=map] canvas")
    .first()
    .evaluate(
      (canvas, at) => [
        ...canvas
          .getContext("2d")
          .getImageData(...at, 1, 1)
          .data.slice(0, 3),
      ],
      [x, y],
    );
  expect(`#${Buffer.from(pixel).toString("hex")}`).toBe(PALETTES.light.site);
  await clickSite(page, "MAD");
  await expect(inspector(page)).toContainText("Madrid");
  await expect(rowsOf(page, "Sites").filter({ hasText: "Madrid" })).toHaveAttribute("aria-selected", "true");
});
