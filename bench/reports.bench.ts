// npm run bench -- reports
// Exports 20,000 lightpaths from the real app, and watches whether the window and the main process stay responsive.
import type { Page } from "@playwright/test";
import { utils, write } from "@e965/xlsx";
import { execFileSync } from "node:child_process";
import { statSync } from "node:fs";
import path from "node:path";
import { Project } from "../db/project";
import { generateNetwork } from "../db/samples/generator";
import { Spanwise } from "../e2e/app";
import setUp from "../e2e/set-up";
import { REPORT_FORMATS } from "../model/report";
import { formatNumber } from "../model/units";
import { formatMs, timed } from "./support/measure";
import { onDisplay } from "./support/on-display";

/** Pings the main process from the page until told to stop: the longest round trip is the longest stall of either. */
const WATCH = `window.longestWait = (async () => {
  let longest = 0;
  for (window.isWatching = true; window.isWatching; ) {
    const start = performance.now();
    await window.spanwise.call("start.forget", { path: "" });
    await new Promise((resolve) => setTimeout(resolve, 10));
    longest = Math.max(longest, performance.now() - start - 10);
  }
  return longest;
})(); 0`;

async function timeExport(spanwise: Spanwise, page: Page, label: string, extension: string): Promise<void> {
  const file = path.join(spanwise.folder, `report.${extension}`);
  await spanwise.stubSaveDialog(file);
  await page.evaluate(WATCH);
  const { wallMs } = await timed(async () => {
    await page.getByRole("button", { name: `Export ${label}` }).click();
    await page.getByText(`Saved ${file}`).waitFor({ timeout: 0 });
  });
  const longest = await page.evaluate<number>("window.isWatching = false; window.longestWait");
  console.log(
    `  ${label}: ${formatMs(wallMs)}, ${formatNumber(statSync(file).size / 2 ** 20)} MB; longest stall ${formatMs(longest)}`,
  );
}

await onDisplay(async () => {
  await setUp();
  const spanwise = new Spanwise();
  try {
    const file = path.join(spanwise.folder, "bench.spanwise");
    const project = await Project.create(file, generateNetwork({ sites: 300, circuits: 20_000, seed: 1 }));
    const cli = path.join(import.meta.dirname, "../dist/cli/cli.js");
    execFileSync(process.execPath, [cli, "run", "rwa", file, "--channels", "4000", "--time", "10"], {
      stdio: "ignore",
    });
    project.refresh();
    const { plan, view } = project.getRun(1).result;
    project.close();
    console.log(`${formatNumber(plan!.lightpaths.length)} lightpaths`);

    const baseline = await timed(() => {
      const book = utils.book_new();
      for (const { id, rows } of view.tables)
        utils.book_append_sheet(book, utils.aoa_to_sheet(rows.map(({ cells }) => cells)), id);
      write(book, { type: "array", bookType: "xlsx", compression: true });
    });
    console.log(`  SheetJS alone, on rows in memory (baseline): ${formatMs(baseline.wallMs)}`);

    const page = await spanwise.launch({ args: [file] });
    await page.getByRole("button", { name: "Reports" }).click();
    await page.getByTitle("Report preview").waitFor({ timeout: 0 });
    await page.waitForTimeout(3000);
    for (const { label, extension } of Object.values(REPORT_FORMATS))
      await timeExport(spanwise, page, label, extension);
  } finally {
    await spanwise.dispose();
  }
});
