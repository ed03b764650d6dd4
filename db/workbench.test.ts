import fc from "fast-check";
import { expect, test } from "vitest";
import { setField } from "../model/edits/cells";
import { generateTraffic } from "../model/edits/generate-traffic";
import { pasteCells } from "../model/edits/paste";
import { changeSettings } from "../model/edits/put";
import { removeItems } from "../model/edits/remove";
import { changeMembers, createRiskGroup } from "../model/edits/risk-groups";
import { splitLink } from "../model/edits/split-link";
import { addDemand, addSite, connectSites, moveSites } from "../model/edits/topology";
import { scaleTraffic, setTrafficCells } from "../model/edits/traffic";
import { InputError } from "../model/errors";
import { fieldsOf } from "../model/fields";
import { commandInputs } from "../model/messages";
import { COLLECTIONS } from "../model/network";
import { randomIndex, seededRandom } from "../model/random";
import { makeScenario, underScenario } from "../model/scenario";
import { Project } from "./project";
import { findSample } from "./samples";
import { newProject, openAgain, RESULT, withSqlite } from "./testing/projects";

const SAMPLE = findSample("first-steps").build();

/** One of each thing that a planner can do in the window. */
function plannerEdits(network, random) {
  const pick = (items) => {
    if (items.length === 0) throw new InputError("Nothing to choose from.");
    return items[randomIndex(random, items.length)];
  };
  const [site, link] = [network.sites, network.links].map((items) => () => pick(items).id);
  const position = () => ({ lon: -9 + 11 * random(), lat: 37 + 6 * random() });
  const collection = pick(COLLECTIONS);
  return [
    () => addSite(network, position()),
    () => moveSites(network, new Map([[site(), position()]])),
    () => connectSites(network, site(), site()),
    () => splitLink(network, link(), position()),
    () => addDemand(network, site(), site()),
    () => removeItems(network, { [collection]: [pick(network[collection]).id] }),
    () => createRiskGroup(network, "Duct", { links: [link()], sites: [] }),
    () =>
      changeMembers(network, pick(network.riskGroups).id, pick(["add", "remove"]), {
        links: [link()],
        sites: [site()],
      }),
    () => changeSettings(network, { routeFactor: 1 + random() }),
    () => scaleTraffic(network.demands, 0.5 + random()),
    () =>
      setTrafficCells(network, [
        { from: network.sites[0].id, to: pick(network.sites.slice(1)).id, gbps: pick([0, 40]) },
      ]),
    () =>
      generateTraffic(network, {
        pattern: pick(["uniform", "gravity"]),
        siteIds: network.sites.slice(0, 4).map(({ id }) => id),
        gbps: 10,
        protection: "link",
        replace: random() < 0.5,
      }),
    () =>
      setField(
        network,
        collection,
        [pick(network[collection])],
        pick(fieldsOf(network, collection).filter((field) => !field.readOnly)),
        pick(["", "7", "yes", site()]),
      ),
    () =>
      pasteCells(
        network,
        "links",
        [
          ["From", "To", "Owner"],
          [site(), site(), "Rail"],
        ],
        { fields: [], items: [] },
      ),
  ];
}

test("any walk of a planner's edits, undos and redos passes through exactly the same states", async () => {
  const kindsApplied = new Set();
  await fc.assert(
    fc.asyncProperty(fc.noBias(fc.nat()), async (seed) => {
      const random = seededRandom(seed);
      const project = await newProject(SAMPLE);
      const states = [SAMPLE];
      let at = 0;
      for (let step = 0; step < 25; step++) {
        const dice = random();
        if (dice < 0.2 && at > 0) {
          project.undo();
          at--;
        } else if (dice < 0.4 && at < states.length - 1) {
          project.redo();
          at++;
        } else {
          const edits = plannerEdits(project.network, random);
          const kind = randomIndex(random, edits.length);
          let edit;
          try {
            edit = edits[kind]();
          } catch (error) {
            if (error instanceof InputError) continue;
            throw error;
          }
          const { label, change } = commandInputs["project.edit"].parse(edit);
          project.edit(label, change);
          states.splice(++at, Infinity, project.network);
          kindsApplied.add(kind);
        }
        expect(project.network).toEqual(states[at]);
      }
      expect((await openAgain(project)).network).toEqual(states[at]);
      while (project.history.undo) project.undo();
      expect((await openAgain(project)).network).toEqual(SAMPLE);
    }),
    { seed: 3, numRuns: 25 },
  );
  expect(kindsApplied.size).toBe(plannerEdits(SAMPLE, () => 0).length);
});

test("a snapshot restores the network but not the project's name, undoably", async () => {
  const project = await newProject(SAMPLE);
  await project.addSnapshot("Before");
  project.edit("Delete", removeItems(SAMPLE, { sites: [SAMPLE.sites[0].id] }).change);
  project.edit("Rename", { settings: { name: "Renamed" } });
  const edited = project.network;

  project.restoreSnapshot(project.state.snapshots[0].id);
  expect((await openAgain(project)).network).toEqual({ ...SAMPLE, name: "Renamed" });
  project.undo();
  expect(project.network).toEqual(edited);
});

test("pinned runs survive deletion, and a stored network goes with its last user", async () => {
  const project = await newProject(SAMPLE);
  const storedNetworks = () =>
    withSqlite(project.path, (db) => db.prepare("SELECT count(*) FROM snapshot").pluck().get());
  const ids = [await project.addRun("Run", RESULT, SAMPLE), await project.addRun("Run", RESULT, SAMPLE)];
  await project.addSnapshot("Same network");
  project.updateRun(ids[0], { name: "Keep", pinned: true });
  project.deleteRuns(ids);
  expect((await openAgain(project)).runs).toMatchObject([{ name: "Keep", pinned: true }]);

  project.updateRun(ids[0], { pinned: false });
  project.deleteRuns(ids);
  expect(await storedNetworks()).toBe(1);
  project.deleteSnapshot(project.state.snapshots[0].id);
  expect(await storedNetworks()).toBe(0);
});

test("a copy holds the network, runs and snapshots", async () => {
  const project = await newProject(SAMPLE);
  await project.addRun("Run", RESULT, SAMPLE);
  await project.addSnapshot("Before");
  const path = project.path.replace(".spanwise", " copy.spanwise");
  await project.saveCopy(path);
  const copy = await Project.open(path);
  expect(copy.state).toEqual({ ...project.state, path });
  copy.close();
});

test("scenarios are stored and undone, and date only the runs made under them", async () => {
  const project = await newProject(SAMPLE);
  const scenario = makeScenario({ id: "s1", name: "Cut", failed: { links: [SAMPLE.links[0].id] } });
  project.setScenarios("Save", [scenario]);
  await project.addRun("Plain", RESULT, SAMPLE);
  await project.addRun(
    "Under",
    { ...RESULT, setup: { ...RESULT.setup, scenario } },
    underScenario(SAMPLE, scenario),
    { madeFor: SAMPLE },
  );
  const outOfDate = async () => (await openAgain(project)).runs.map((run) => run.outOfDate);

  project.setScenarios("Rename", [{ ...scenario, name: "Dig" }]);
  expect(await outOfDate()).toEqual([false, false]);
  project.setScenarios("Grow", [{ ...scenario, growthYears: 1 }]);
  expect(await outOfDate()).toEqual([true, false]);
  project.undo();
  project.undo();
  expect((await openAgain(project)).scenarios).toEqual([scenario]);
  expect(project.history).toEqual({ undo: "Save", redo: "Rename" });
});
