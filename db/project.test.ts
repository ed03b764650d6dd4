import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { applyChange } from "../model/change";
import { InputError } from "../model/errors";
import { integrityProblems } from "../model/integrity";
import { changes, networks } from "../model/testing/arbitraries";
import { Project } from "./project";
import { newProject, openAgain, PAIR, RESULT, withSqlite } from "./testing/projects";

const addSite = (id) => ({ sites: { put: [{ id }] } });
const onDisk = async (project) => (await openAgain(project)).network;

describe("edits", () => {
  test("any sequence is stored, undone and redone exactly, and bad edits change nothing", async () => {
    const seen = { accepted: 0, refused: 0 };
    await fc.assert(
      fc.asyncProperty(
        networks,
        fc.array(changes, { minLength: 3, maxLength: 8 }),
        async (start, sequence) => {
          const project = await newProject(start);
          await project.addRun("Wavelengths", RESULT, start);
          const states = [start];
          const expectState = async (state) => {
            const reopened = await openAgain(project);
            expect(project.network).toEqual(state);
            expect(reopened.network).toEqual(state);
            expect(project.runs).toEqual(reopened.runs);
            reopened.close();
          };
          for (const change of sequence) {
            const { network } = applyChange(states.at(-1), change);
            if (integrityProblems(network).length > 0) {
              expect(() => project.edit("Edit", change)).toThrow(InputError);
              seen.refused++;
            } else {
              project.edit("Edit", change);
              states.push(network);
              seen.accepted++;
            }
            await expectState(states.at(-1));
          }
          for (const state of states.toReversed().slice(1)) {
            project.undo();
            await expectState(state);
          }
          expect(project.history.undo).toBeNull();
          expect(project.runs[0].outOfDate).toBe(false);
          for (const state of states.slice(1)) {
            project.redo();
            await expectState(state);
          }
        },
      ),
      { seed: 1, numRuns: 25 },
    );
    expect(Math.min(seen.accepted, seen.refused)).toBeGreaterThan(10);
  });

  test("order survives more insertions at one place than the gap holds", async () => {
    const project = await newProject();
    for (let n = 0; n < 14; n++)
      project.edit("Insert", { sites: { insert: [{ index: 1, item: { id: `S${n}` } }] } });
    project.edit("Insert", { sites: { insert: [{ index: 0, item: { id: "First" } }] } });
    expect(project.network.sites.slice(0, 4).map(({ id }) => id)).toEqual(["First", "A", "S13", "S12"]);
    expect(await onDisk(project)).toEqual(project.network);
  });

  test("an inserted demand may not repeat an id", async () => {
    const project = await newProject();
    const change = { demands: { insert: [{ index: 0, item: PAIR.demands[0] }] } };
    expect(() => project.edit("Insert", change)).toThrow("demand D1: this id is used twice");
  });

  test("history names its steps, and a new edit ends the redo", async () => {
    const project = await newProject();
    project.edit("Add C", addSite("C"));
    project.edit("Add D", addSite("D"));
    project.undo();
    expect(project.history).toEqual({ undo: "Add C", redo: "Add D" });
    project.edit("Add E", addSite("E"));
    expect(project.history).toEqual({ undo: "Add E", redo: null });
  });

  test("a write that fails halfway leaves file, memory and history as they were", async () => {
    const { path } = await newProject();
    await withSqlite(path, (db) =>
      db.exec("CREATE TRIGGER fail BEFORE INSERT ON link BEGIN SELECT RAISE(ABORT, 'no'); END"),
    );
    const project = await openAgain({ path });
    expect(() =>
      project.edit("Add", { ...addSite("C"), links: { put: [{ id: "L2", a: "A", b: "C" }] } }),
    ).toThrow("no");
    expect([project.network, await onDisk(project), project.history.undo]).toEqual([PAIR, PAIR, null]);
  });
});

describe("runs", () => {
  test("come back unchanged with their network, numbered and newest first", async () => {
    const project = await newProject();
    const id = await project.addRun("Wavelengths", RESULT, PAIR);
    await project.addRun("Wavelengths", RESULT, PAIR);
    project.edit("Add C", addSite("C"));
    await project.addRun("Wavelengths", RESULT, project.network);

    const reopened = await openAgain(project);
    expect(reopened.getRun(id)).toEqual({ id, result: RESULT, network: PAIR });
    expect(reopened.runs).toMatchObject([
      { name: "Wavelengths 3", outOfDate: false },
      { name: "Wavelengths 2", outOfDate: true },
      { id, setup: RESULT.setup, objective: 1, bound: null, checkPassed: true, sentence: "It fits." },
    ]);
    expect(
      await withSqlite(project.path, (db) => db.prepare("SELECT count(*) FROM snapshot").pluck().get()),
    ).toBe(2);
    expect(() => reopened.getRun(99)).toThrow("no run 99");
  });

  test.each([
    ["name and notes", { settings: { name: "New", notes: "Note" } }, false],
    ["order", { sites: { remove: ["A"], put: [{ id: "A" }] } }, false],
    ["key order", { links: { put: [{ b: "B", a: "A", id: "L1", name: undefined }] } }, false],
    ["line rate", { settings: { channelGbps: 400 } }, true],
    ["a link's direction", { links: { put: [{ id: "L1", a: "B", b: "A" }] } }, true],
    ["traffic", { demands: { put: [{ ...PAIR.demands[0], gbps: 100.001 }] } }, true],
    ["the demands", { demands: { remove: ["D1"] } }, true],
  ])("after a change of %s", async (_name, change, outOfDate) => {
    const project = await newProject();
    await project.addRun("Wavelengths", RESULT, PAIR);
    const announced = [];
    project.on("recordsChanged", () => announced.push(project.runs[0].outOfDate));
    project.edit("Edit", change);
    project.undo();
    expect(announced).toEqual(outOfDate ? [true, false] : []);
  });

  test("one that ends after an edit is out of date at once", async () => {
    const project = await newProject();
    project.edit("Add C", addSite("C"));
    await project.addRun("Wavelengths", RESULT, PAIR);
    expect(project.runs[0].outOfDate).toBe(true);
  });
});

describe("another process", () => {
  test("adding a run keeps the undo history", async () => {
    const project = await newProject();
    project.edit("Add C", addSite("C"));
    await (await openAgain(project)).addRun("Wavelengths", RESULT, PAIR);
    project.undo();
    expect(project.state).toMatchObject({ network: PAIR, runs: [{ outOfDate: false }] });
  });

  test("changing the network is taken in and never overwritten", async () => {
    const project = await newProject();
    let copy = project.network;
    project.on("changed", (change) => (copy = applyChange(copy, change).network));
    project.edit("Add C", addSite("C"));
    const other = await openAgain(project);
    other.edit("Name C", { sites: { put: [{ id: "C", name: "Theirs" }] } });

    expect(() => project.undo()).toThrow("another program has changed");
    expect([copy, await onDisk(project), project.history.undo]).toEqual([other.network, other.network, null]);
    project.edit("Add D", addSite("D"));
    expect(await onDisk(project)).toEqual(copy);
  });

  test.skipIf(process.platform === "win32")("replacing the file is noticed", async () => {
    const project = await newProject();
    (await Project.create(project.path, { ...PAIR, name: "Other" }, { overwrite: true })).close();
    expect(project.refresh()).toBe(true);
    project.edit("Add C", addSite("C"));
    expect(await onDisk(project)).toMatchObject({ name: "Other", sites: { length: 3 } });
  });
});
