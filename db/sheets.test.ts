import { expect, test } from "vitest";
import { makeScenario } from "../model/scenario";
import { makeRows } from "../model/sheet";
import { newProject, openAgain, RESULT } from "./testing/projects";

const resultWith = (read) => ({ ...RESULT, setup: { ...RESULT.setup, ...read } });
const outOfDate = (project) => project.runs.toReversed().map((run) => run.outOfDate);

test("a sheet is stored, and only the runs that read it go out of date", async () => {
  const project = await newProject();
  for (const read of [{}, { sheets: ["caps"] }, { sheets: ["states"], scenarios: [] }])
    await project.addRun("Run", resultWith(read), project.network);
  const rows = makeRows("caps", [{ site: "A", links: ["L1"], share: 0.5, on: true }]);
  project.edit("Add a cap", { sheetRows: { put: rows } });
  const reopened = await openAgain(project);
  expect([reopened.network.sheetRows, outOfDate(reopened)]).toEqual([rows, [false, true, false]]);

  project.undo();
  expect([project.network.sheetRows, outOfDate(project)]).toEqual([[], [false, false, false]]);
  project.setScenarios("Save", [makeScenario()]);
  expect(outOfDate(project)).toEqual([false, false, true]);
});
