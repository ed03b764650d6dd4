import { readFileSync, writeFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { InputError } from "../model/errors";
import { randomIndex, seededRandom } from "../model/random";
import { defaultReportSpec } from "../model/report";
import { scenarioSchema } from "../model/scenario";
import { Project } from "./project";
import { findSample } from "./samples";
import { newProject, openAgain, RESULT, withSqlite } from "./testing/projects";

const MUTANTS = process.env.SPANWISE_SLOW === "1" ? 5000 : 250;

async function fullProject() {
  const project = await newProject(findSample("first-steps").build());
  for (let count = 0; count < 2; count++) await project.addRun("Plan", RESULT, project.network);
  await project.addSnapshot("Before");
  project.setScenarios("Add", [scenarioSchema.parse({ id: "storm", name: "Storm" })]);
  project.setReportSpec(defaultReportSpec(project.runs));
  return project;
}

async function openAfter(sql) {
  const project = await fullProject();
  await withSqlite(project.path, (db) => db.exec(sql));
  return openAgain(project);
}

test.each([
  ["UPDATE run SET options = '{' WHERE id = 1", 'The run "Plan 1"', 1],
  ["UPDATE run SET options = 'null' WHERE id = 1", 'The run "Plan 1"', 1],
  ["UPDATE run SET sheet_fingerprints = 'null' WHERE id = 2", 'The run "Plan 2"', 1],
  ["UPDATE run SET scenario = '7' WHERE id = 2", 'The run "Plan 2"', 1],
  ["UPDATE run SET created_at = 'soon' WHERE id = 2", 'The run "Plan 2"', 1],
  ["UPDATE named_snapshot SET counts = '[]'", 'The snapshot "Before"', 2],
  ["UPDATE scenario SET definition = 'x'", 'The scenario "Storm"', 2],
  ["UPDATE report SET definition = ''", "The choice of what to report", 2],
])("after %s, the rest opens and takes new runs", async (sql, record, runs) => {
  const project = await openAfter(sql);
  expect(project.damage).toEqual([`${record} is damaged and was left out.`]);
  await project.addRun("Plan", RESULT, project.network);
  expect(project.runs).toHaveLength(runs + 1);
});

test.each([["x'1f8b00'"], [`x'${gzipSync("{}").toString("hex")}'`]])(
  "a result of %s is refused when it is opened",
  async (bytes) => {
    const project = await openAfter(`UPDATE run SET result = ${bytes} WHERE id = 1`);
    expect(() => project.getRun(1)).toThrow("Run 1 is damaged");
    expect(project.getRun(2).result).toEqual(RESULT);
  },
);

test.each([
  [
    "UPDATE link SET route = '[[' WHERE position = (SELECT min(position) FROM link)",
    /link \S+, route: .*JSON/,
  ],
  ["UPDATE demand SET gbps = -1", /demand \S+, gbps: /],
  ["UPDATE settings SET channel_gbps = -1", /settings, channelGbps: /],
])("after %s, the refusal names the place", async (sql, place) => {
  await expect(openAfter(sql)).rejects.toThrow(place);
});

test("damage to a table's definition is explained when the table is first needed", async () => {
  const project = await openAfter("ALTER TABLE snapshot RENAME COLUMN network TO netwerk");
  expect(() => project.getRun(1)).toThrow(/the project is damaged.*no such column/);
});

test("with bytes changed at random, every use of a project works or is refused with a reason", async () => {
  const original = await fullProject();
  original.close();
  const bytes = readFileSync(original.path);
  // Most of a small project is empty pages, where a change shows nothing.
  const used = [...bytes.keys()].filter((index) => bytes[index] !== 0);
  const random = seededRandom(1);
  const endings = { opened: 0, refused: 0, partly: 0 };
  const unexplained = new Set();
  async function attempt(use) {
    try {
      return await use();
    } catch (error) {
      if (!(error instanceof InputError)) unexplained.add(`${use}: ${error.code} ${error}`);
      return undefined;
    }
  }

  for (let count = 0; count < MUTANTS; count++) {
    const mutant = Buffer.from(bytes);
    for (let left = 1 + randomIndex(random, 4); left > 0; left--)
      mutant[used[randomIndex(random, used.length)]] = randomIndex(random, 256);
    writeFileSync(original.path, mutant);
    const project = await attempt(() => Project.open(original.path));
    endings[!project ? "refused" : project.damage.length > 0 ? "partly" : "opened"]++;
    if (!project) continue;
    const { runs, snapshots, network } = project.state;
    for (const { id } of runs) await attempt(() => project.getRun(id));
    await attempt(() =>
      project.edit("Edit", { sites: { put: network.sites.map((site) => ({ ...site, role: "hub" })) } }),
    );
    await attempt(() => project.addRun("Plan", RESULT, network));
    for (const { id } of snapshots) await attempt(() => project.restoreSnapshot(id));
    await attempt(() => project.deleteRuns([1]));
    project.close();
  }
  expect([...unexplained]).toEqual([]);
  for (const [ending, count] of Object.entries(endings)) expect(count, ending).toBeGreaterThan(0);
}, 600_000);
