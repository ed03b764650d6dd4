/** What is done over several tasks, or passed on packed, must equal what is done at once. */
import { expect, test } from "vitest";
import { scaleTraffic } from "../model/edits/traffic";
import { isPacked, unpack } from "../model/parcel";
import { nextTask } from "../model/steps";
import { packResult } from "./run-tables";
import { generateNetwork } from "./samples/generator";
import { newProject, openAgain, RESULT } from "./testing/projects";

const LARGE = generateNetwork({ sites: 300, demands: 20_000, seed: 1 });

/** Makes every step outlast a turn, so that other work gets in between all of them on any machine. */
function* slowly(steps) {
  for (const _ of steps) yield void Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 26);
}

test("a run, an undo and a copy that are asked for during a long edit wait for it", async () => {
  const project = await newProject({ ...LARGE, demands: LARGE.demands.slice(0, 3000) });
  const before = project.network;
  const { label, change } = scaleTraffic(before.demands, 2);
  const events = [];
  project.on("changed", () => events.push(project.network.demands[0].gbps / before.demands[0].gbps));

  const editing = project.change(slowly(project.editing(label, change)));
  await nextTask();
  expect(project.network).toBe(before);
  expect(() => project.undo()).toThrow(/middle of a change/);
  await Promise.all([
    editing,
    project.addRun("Run", RESULT, before),
    project.change(project.undoing()),
    project.saveCopy(`${project.path}.copy`),
  ]);
  expect((await openAgain({ path: `${project.path}.copy` })).network).toEqual(before);

  expect(events).toEqual([2, 1]);
  const stored = await openAgain(project);
  expect(stored.network).toEqual(before);
  expect([stored.runs, project.runs]).toMatchObject([[{ outOfDate: false }], [{ outOfDate: false }]]);
});

test("a long edit that fails halfway leaves the file and the project as they were, and free", async () => {
  const project = await newProject({ ...LARGE, demands: LARGE.demands.slice(0, 3000) });
  const before = project.network;
  const put = before.demands.map((demand, index) => ({ ...demand, gbps: index < 2500 ? 1 : "many" }));
  await expect(project.change(slowly(project.editing("Break", { demands: { put } })))).rejects.toThrow();

  expect(project.network).toBe(before);
  expect((await openAgain(project)).network).toEqual(before);
  await project.change(project.editing("Rename", { settings: { name: "Free" } }));
  expect((await openAgain(project)).network.name).toBe("Free");
});

test("a large run travels packed, and arrives as the run and the basis that the project reads", async () => {
  const project = await newProject(LARGE);
  const id = await project.addRun("Run", await packResult(RESULT), LARGE, { isPlan: true });
  expect(project.getRun(id).result).toEqual(RESULT);

  const [run, basis] = structuredClone([project.runParcel(id), project.basisParcel(id)]);
  expect([run.result, basis.plan].map(isPacked)).toEqual([true, true]);
  expect(JSON.stringify(await unpack(run))).toBe(JSON.stringify(project.getRun(id)));
  expect((await unpack(basis)).plan).toEqual(RESULT.plan);
});

test("replacing the network leaves alone the lists that are equal", async () => {
  const project = await newProject({ ...LARGE, demands: [] });
  const { sites } = project.network;
  project.replaceNetwork("Import", { ...structuredClone(LARGE), demands: LARGE.demands.slice(0, 5) });
  expect(project.network.sites).toBe(sites);
  expect((await openAgain(project)).network.demands).toEqual(LARGE.demands.slice(0, 5));
});
