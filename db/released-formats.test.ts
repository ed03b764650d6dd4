import { copyFileSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { expect, test } from "vitest";
import { previewReport } from "../jobs/report-task";
import { REPORT_SECTION_IDS } from "../model/report";
import { SCHEMA_VERSION } from "./migrations";
import { temporaryFolder } from "./testing/folder";
import { openAgain } from "./testing/projects";

const FIXTURES = fileURLToPath(new URL("fixtures", import.meta.url));
const names = readdirSync(FIXTURES).filter((name) => name.endsWith(".spanwise"));

test("the current format has a fixture", () => expect(names).toContain(`version-${SCHEMA_VERSION}.spanwise`));

test.each(names)("%s opens whole, with every run up to date and fit to report", async (name) => {
  const path = join(temporaryFolder(), name);
  copyFileSync(join(FIXTURES, name), path);
  const project = await openAgain({ path });
  const held = JSON.parse(readFileSync(join(FIXTURES, name.replace(".spanwise", ".json")), "utf8"));
  expect(project.state).toMatchObject(held);

  const sides = [...held.runs.map(({ id }) => ({ run: id })), ...held.reportSpec.sides];
  const spec = { ...held.reportSpec, sides, sections: REPORT_SECTION_IDS, maxRows: 3 };
  const { html } = await previewReport({ projectPath: path, spec });
  for (const { id, name, sentence } of held.runs) {
    expect(project.getRun(id).result.view.sentence).toBe(sentence);
    expect(html).toContain(name);
  }
  expect(html).not.toMatch(/NaN|undefined/);

  project.restoreSnapshot(held.snapshots[0].id);
  expect(project.network).toMatchObject(held.network);
});
