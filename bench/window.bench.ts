// npm run bench -- window
// A click in the real app, from the press to the frame that shows its answer.
import type { Page } from "@playwright/test";
import path from "node:path";
import { createProjectFile } from "../db/project-file";
import { generateNetwork } from "../db/samples/generator";
import { Spanwise } from "../e2e/app";
import { pointOf, settledMap } from "../e2e/map";
import setUp from "../e2e/set-up";
import type { Network } from "../model/network";
import { onDisplay } from "./support/on-display";
import { formatSpread, timeToShow } from "./support/window-timing";

const CLICKS = 25;

async function timeClicks(page: Page, network: Network, selector: string, reset: () => Promise<unknown>) {
  const times: number[] = [];
  for (let index = 0; times.length < CLICKS; index += 13) {
    const position = await pointOf(page, {
      kind: "links",
      id: network.links[index % network.links.length].id,
    }).catch(() => null);
    // The legend and the toolbars cover the edges.
    if (!position || position.x < 230 || position.y < 60) continue;
    times.push(await timeToShow(page, "click", selector, () => page.getByTestId("map").click({ position })));
    await reset();
    await page.waitForTimeout(300);
  }
  return formatSpread(times);
}

async function measure(): Promise<void> {
  await setUp();
  const spanwise = new Spanwise();
  const network = { ...generateNetwork({ sites: 500, circuits: 5000, seed: 1 }), defaultChannels: 600 };
  network.links = network.links.map((link) => ({ ...link, channels: undefined }));
  const file = path.join(spanwise.folder, "bench.spanwise");
  await createProjectFile(file, network);
  try {
    const page = await spanwise.launch({ args: [file] });
    await settledMap(page);
    const selecting = await timeClicks(page, network, "[aria-label=Inspector]", () =>
      page.keyboard.press("Escape"),
    );
    await page.getByRole("button", { name: "Failures" }).click();
    await page.getByText("Restoration", { exact: true }).click();
    await page.getByTestId("what-if-sentence").waitFor();
    const failing = await timeClicks(page, network, "[data-testid=what-if-sentence]", () =>
      page.getByRole("button", { name: "Repair all" }).click(),
    );
    console.log(`500 sites, 5,000 circuits, ${CLICKS} clicks each`);
    console.log(`  Selecting a link (baseline): ${selecting}`);
    console.log(`  Failing a link, with restoration: ${failing}`);
  } finally {
    await spanwise.dispose();
  }
}

await onDisplay(measure);
