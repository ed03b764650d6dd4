import fs from "node:fs";
import path from "node:path";
import { expect, test } from "./app";
import { cameraOf, clickSite, settledMap } from "./map";
import { goTo, inspector, openSample, openTab, resultSentence, rowsOf, startPlan } from "./window";

// Too few channels for the traffic, so that the search goes on until it is stopped.
const LONG_RUN = { seconds: 600, channels: "30" };

test("plans a sample while the map pans, keeps the best on Stop, and has the run after a restart", async ({
  spanwise,
}) => {
  let page = await spanwise.launch();
  await openSample(page, /National backbone/);
  await startPlan(page, LONG_RUN);
  await expect(page.getByRole("img", { name: "Convergence chart" })).toBeVisible();

  const before = await cameraOf(page);
  const box = await page.getByTestId("map").boundingBox();
  await page.mouse.move(box.x + 60, box.y + 80);
  await page.mouse.down();
  await page.mouse.move(box.x + 140, box.y + 100, { steps: 4 });
  await page.mouse.up();
  expect(await cameraOf(page)).not.toEqual(before);

  await page.getByRole("button", { name: "Stop and keep the best" }).click();
  const sentence = await resultSentence(page);
  expect(sentence).toMatch(/\d+ of \d+ circuits/);
  await expect(page.getByText("Checked", { exact: true })).toBeVisible();
  await expect(page.getByText("Stopped early")).toBeVisible();

  await rowsOf(page, "Lightpaths").first().click();
  await expect(inspector(page)).toContainText(/Working route: \d+ link/);
  await openTab(page, "Blocked");
  await expect(rowsOf(page, "Blocked demands").first()).toContainText(
    /No route to .* has room|No one channel is free/,
  );
  await openTab(page, "Spectrum");
  await expect(page.getByRole("img", { name: "Spectrum chart" })).toBeVisible();

  page = await spanwise.relaunch();
  await page
    .getByRole("region", { name: "Recent projects" })
    .getByRole("button", { name: /^National backbone/ })
    .click();
  expect(await resultSentence(page)).toBe(sentence);
});

test("imports a file with its values as channels, proves the plan optimal and exports it", async ({
  spanwise,
}) => {
  const file = path.join(spanwise.folder, "line.txt");
  fs.writeFileSync(
    file,
    `?SNDlib native format; type: network; version: 1.0
NODES (
  Ghent ( 3.72 51.05 )
  Brussels ( 4.35 50.85 )
  Namur ( 4.87 50.47 )
)
LINKS (
  L1 ( Ghent Brussels ) 0 0 0 0 ( )
  L2 ( Brussels Namur ) 0 0 0 0 ( )
)
DEMANDS (
  D1 ( Ghent Namur ) 1 3 UNLIMITED
  D2 ( Ghent Brussels ) 1 2 UNLIMITED
)
`,
  );
  const page = await spanwise.launch();
  await spanwise.stubOpenDialog(file);
  await page.getByRole("button", { name: "Import files" }).click();
  await expect(page.getByRole("dialog")).toContainText("5 Gb/s");
  await page.getByLabel("Traffic values are").selectOption("channels");
  await expect(page.getByRole("dialog")).toContainText("500 Gb/s");
  await page.getByRole("button", { name: "Import as a new project" }).click();
  await settledMap(page);

  await startPlan(page, { goal: "Fewest channels" });
  expect(await resultSentence(page)).toContain("5 channels");
  await expect(page.getByText("Proven optimal")).toBeVisible();

  const json = path.join(spanwise.folder, "result.json");
  await spanwise.stubSaveDialog(json);
  await page.getByRole("button", { name: "Export the result as JSON" }).click();
  await expect(page.getByText(`Saved ${json}`)).toBeVisible();
  expect(JSON.parse(fs.readFileSync(json, "utf8"))).toMatchObject({
    status: "optimal",
    objective: 5,
    bound: 5,
  });
});

test("the map, the tables, the search and the inspector share one selection", async ({ spanwise }) => {
  const page = await spanwise.launch();
  await openSample(page, /National backbone/);
  await clickSite(page, "CAL");
  await expect(inspector(page).getByRole("heading")).toHaveText("Site Calais");
  await expect(rowsOf(page, "Sites").filter({ hasText: "Calais" })).toHaveAttribute("aria-selected", "true");

  await page.getByRole("button", { name: "Find a site" }).click();
  await page.getByLabel("Search").fill("orleans");
  await page.getByRole("button", { name: /^Orléans Site/ }).click();
  await expect(inspector(page).getByRole("heading")).toHaveText("Site Orléans");

  await goTo(page, "Traffic");
  await rowsOf(page, "Demands").first().click();
  await expect(inspector(page).getByRole("heading")).toContainText("Demand");
});

test("a crashed solver is reported, and the app and the project carry on", async ({ spanwise }) => {
  const page = await spanwise.launch();
  await openSample(page, /National backbone/);
  await startPlan(page, LONG_RUN);
  await expect(page.getByRole("img", { name: "Convergence chart" })).toBeVisible();

  const processes = await spanwise.app.evaluate(({ app }) => app.getAppMetrics());
  const solvers = processes.filter(({ name, serviceName }) =>
    [name, serviceName].includes("Spanwise solver"),
  );
  expect(solvers).toHaveLength(1);
  process.kill(solvers[0].pid, "SIGKILL");
  await expect(page.getByRole("alert").filter({ hasText: "The solver crashed" })).toContainText(
    "project is unchanged",
  );

  await startPlan(page, { seconds: 1 });
  expect(await resultSentence(page)).toContain("circuits");
  await expect(
    page.getByRole("region", { name: "Runs" }).getByRole("button", { name: /^Wavelengths \d/ }),
  ).toHaveCount(1);
});
