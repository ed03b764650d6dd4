import { join } from "node:path";
import { onTestFinished } from "vitest";
import { makeNetwork } from "../../model/network";
import { Project } from "../project";
import { temporaryFolder } from "./folder";

export { withSqlite } from "./spoilt-files";

export const PAIR = makeNetwork({
  name: "Pair",
  sites: [{ id: "A" }, { id: "B" }],
  links: [{ id: "L1", a: "A", b: "B" }],
  demands: [{ id: "D1", a: "A", b: "B", gbps: 100 }],
});

export const RESULT = {
  setup: { study: "rwa", method: "price-guided", seconds: 10, seed: 2 ** 32 - 1, options: { channels: 4 } },
  status: "feasible",
  objective: 1,
  bound: null,
  plan: {
    lightpaths: [{ demand: "D1", circuit: 0, role: "working", links: ["L1"], channel: 0 }],
    blocked: [],
  },
  details: { granted: 1 },
  seconds: 0.25,
  stopped: true,
  check: { passed: true, problems: [] },
  view: { sentence: "It fits.", figures: [], notes: [], tables: [], charts: [], overlays: [] },
  history: [{ phase: "Searching", seconds: 0.1, objective: 1 }],
};

function closedAfterTest(project) {
  onTestFinished(() => project.close());
  return project;
}

export async function newProject(network = PAIR) {
  return closedAfterTest(await Project.create(join(temporaryFolder(), "test.spanwise"), network));
}

export async function openAgain({ path }) {
  return closedAfterTest(await Project.open(path));
}
