// npm run bench -- large-window [SITES…]
// The real app on 10,000 sites, 20,000 links and 100,000 demands, beside a tenth of that.
import type { Page } from "@playwright/test";
import path from "node:path";
import { createProjectFile } from "../db/project-file";
import { generateNetwork } from "../db/samples/generator";
import { Spanwise } from "../e2e/app";
import { pointOf } from "../e2e/map";
import setUp from "../e2e/set-up";
import { button, chooseFromMenu, goTo, inspector, openTab, rowsOf, startPlan } from "../e2e/window";
import type { Network } from "../model/network";
import { formatNumber } from "../model/units";
import { formatMs, timed } from "./support/measure";
import { onDisplay } from "./support/on-display";
import {
  formatSpread,
  frameTimesOfScrolling,
  longestTasks,
  megabytesInUse,
  timeToShow,
  untilMapIsDrawn,
} from "./support/window-timing";

const REPEATS = 9;
const INSPECTOR = "[aria-label=Inspector]";
const TABLE = "[role=tabpanel]";
const PATIENCE = { timeout: 90_000 };

const say = (what: string, figure: string) => console.log(`  ${what}: ${figure}`);

async function repeated(page: Page, measure: (turn: number) => Promise<number>): Promise<string> {
  const times: number[] = [];
  for (let turn = 0; turn < REPEATS; turn++) {
    times.push(await measure(turn));
    await page.waitForTimeout(500);
  }
  return formatSpread(times);
}

/** Types a new value for the first row of the open table, then takes the edits back. */
async function measureEdits(page: Page, table: string, field: string): Promise<void> {
  await rowsOf(page, table)
    .first()
    .click({ position: { x: 10, y: 10 } });
  const input = inspector(page).getByLabel(field).first();
  const edits = await repeated(page, async (turn) => {
    await input.fill(String(31 + turn));
    return timeToShow(page, "keydown", TABLE, () => input.press("Enter"));
  });
  say(`${table}, editing one`, edits);
  const undo = () => timeToShow(page, "click", TABLE, () => button(page, "Undo").click());
  say(`${table}, undoing that`, await repeated(page, undo));
}

async function measureWorkbench(spanwise: Spanwise, { sites }: Network): Promise<void> {
  const { page } = spanwise;
  const { width, height } = (await page.getByTestId("map").boundingBox())!;
  let next = 0;
  const selecting = await repeated(page, async () => {
    for (;;) {
      const position = await pointOf(page, {
        kind: "sites",
        id: sites[(next += 37) % sites.length].id,
      }).catch(() => null);
      // The legend and the toolbars cover the edges.
      if (!position || Math.abs(position.x / width - 0.5) > 0.25 || position.y / height < 0.2) continue;
      return timeToShow(page, "click", INSPECTOR, () => page.getByTestId("map").click({ position }));
    }
  });
  say("Selecting on the map", selecting);
  await page.keyboard.press("Escape");
  await page.getByRole("button", { name: "Fit network" }).click();

  await measureEdits(page, "Sites", "Latitude");
  await openTab(page, "Links");
  await measureEdits(page, "Links", "Channels");
  say("Opening the table of demands", await longestTasks(spanwise, () => openTab(page, "Demands")));
  const selectRow = (turn: number) =>
    timeToShow(page, "click", INSPECTOR, () =>
      rowsOf(page, "Demands")
        .nth(1 + (turn % 4))
        .click({ position: { x: 10, y: 10 } }),
    );
  say("Selecting a demand", await repeated(page, selectRow));
  await measureEdits(page, "Demands", "Traffic");
  const deleting = await repeated(page, async () => {
    await rowsOf(page, "Demands")
      .first()
      .click({ position: { x: 10, y: 10 } });
    return timeToShow(page, "click", TABLE, () =>
      inspector(page).getByRole("button", { name: "Delete" }).click(),
    );
  });
  say("Demands, deleting one", deleting);
  const frames = await frameTimesOfScrolling(page, ".ag-grid-viewport", 52);
  say("Frames while scrolling two rows a frame", formatSpread(frames));
  const sort = () => page.getByRole("columnheader", { name: "From" }).click();
  say("Sorting the demands by name", await longestTasks(spanwise, sort));
  say("Memory", `${formatNumber(await megabytesInUse(spanwise))} MB`);
}

async function measureJobs(spanwise: Spanwise): Promise<void> {
  const { page } = spanwise;
  const saved = async (file: string, act: () => Promise<unknown>) => {
    await spanwise.stubSaveDialog(file);
    await act();
    await page.getByText(`Saved ${file}`).waitFor(PATIENCE);
  };
  const job = async (what: string, work: () => Promise<unknown>) =>
    say(what, await longestTasks(spanwise, work));
  const [table, exported, report] = ["table.csv", "network.json", "report.xlsx"].map((name) =>
    path.join(spanwise.folder, name),
  );

  await job("Exporting the table", () => saved(table, () => button(page, "Export this table").click()));
  await job("Exporting the network", () =>
    saved(exported, async () => {
      await chooseFromMenu(page, "Project", /Export the network/);
      await page
        .getByRole("dialog")
        .getByRole("button", { name: /^Network JSON/ })
        .click();
    }),
  );
  await job("Planning wavelengths", async () => {
    await startPlan(page);
    await rowsOf(page, "Lightpaths").first().waitFor(PATIENCE);
  });
  say("Memory with the plan open", `${formatNumber(await megabytesInUse(spanwise))} MB`);
  await job("Exporting a report", async () => {
    await goTo(page, "Reports");
    await saved(report, () => button(page, "Export Excel").click());
  });

  await button(page, "Close the project").click();
  await spanwise.stubOpenDialog(exported);
  await job("Importing as a new project", async () => {
    await button(page, "Import files").click();
    await button(page, "Import as a new project").click(PATIENCE);
    await page.getByTestId("map").waitFor(PATIENCE);
  });
  await spanwise.stubOpenDialog(table);
  await job("Importing traffic into it", async () => {
    await chooseFromMenu(page, "Project", /Import/);
    await page.getByRole("dialog").getByText("Replace its traffic").click();
    await button(page, "Replace the traffic").click(PATIENCE);
    await page.getByRole("dialog").waitFor({ state: "hidden", ...PATIENCE });
  });
}

async function measureSize(sites: number): Promise<void> {
  const network = generateNetwork({ sites, links: 2 * sites, demands: 10 * sites, seed: 1 });
  const counts = [network.sites, network.links, network.demands].map(({ length }) => formatNumber(length));
  console.log(`${counts[0]} sites, ${counts[1]} links, ${counts[2]} demands`);
  const spanwise = new Spanwise();
  const file = path.join(spanwise.folder, "bench.spanwise");
  try {
    await createProjectFile(file, network);
    const { wallMs } = await timed(async () => {
      const page = await spanwise.launch({ args: [file] });
      await page.getByTestId("map").waitFor();
      await untilMapIsDrawn(page);
    });
    say("From launch to a drawn map", formatMs(wallMs));
    await spanwise.page.waitForTimeout(3000);
    await measureWorkbench(spanwise, network);
    await measureJobs(spanwise);
  } finally {
    await spanwise.dispose();
  }
}

await onDisplay(async () => {
  await setUp();
  const sizes = process.argv.slice(2).map(Number);
  for (const sites of sizes.length > 0 ? sizes : [1000, 10_000]) await measureSize(sites);
});
