/** A process that makes the same calls on a project as the app's main process, and starts far quicker. */
import Database from "better-sqlite3";
import { randomBytes } from "node:crypto";
import path from "node:path";
import { replacement } from "../../model/change";
import { Project } from "../project";
import { networkAt } from "./numbered-networks";

const [projectPath, copyPath, flaw] = process.argv.slice(2);
const project = await Project.open(projectPath);

if (flaw === "no-transactions") {
  const { exec } = Database.prototype;
  Database.prototype.exec = function (sql) {
    return exec.call(this, /^(BEGIN|COMMIT|ROLLBACK)/.test(sql) ? "PRAGMA foreign_keys = OFF" : sql);
  };
  Database.prototype.transaction = function (work) {
    this.exec("BEGIN");
    return Object.assign(work, { immediate: work });
  };
}

const result = () => ({
  setup: { study: "rwa", method: "price-guided", seconds: 1, seed: 1, options: {} },
  status: "feasible",
  objective: 1,
  bound: null,
  plan: null,
  details: { spansManyPages: randomBytes(20_000).toString("hex") },
  seconds: 1,
  check: { passed: true, problems: [] },
  view: { sentence: "It fits." },
});

const activities = {
  edit: (step) => project.edit("Edit", replacement(project.network, networkAt(step))),
  import: (step) => project.replaceNetwork("Import", networkAt(step)),
  run: () => project.addRun("Wavelengths", result(), project.network),
  copy: () => project.saveCopy(copyPath),
  async importAsProject(step) {
    const name = `Step ${step}`;
    const file = path.join(path.dirname(projectPath), `${name}.spanwise`);
    (await Project.create(file, { ...networkAt(step), name })).close();
  },
};

process.on("message", async ({ activity, step }) => {
  await activities[activity](step);
  process.send("done");
});
process.send("ready");
