/** Kills a process while it writes to a project, and judges what is left. Shared by the small writer and the real app. */
import assert from "node:assert/strict";
import fs from "node:fs";
import path from "node:path";
import { setTimeout as delay } from "node:timers/promises";
import { isDeepStrictEqual } from "node:util";
import { seededRandom } from "../../model/random";
import { Project } from "../project";
import { createProjectFile } from "../project-file";
import { loadSqlite } from "../sqlite";
import { networkAt } from "./numbered-networks";

export const ACTIVITIES = ["edit", "import", "run", "copy", "importAsProject"];

const [PROJECT, COPY] = ["work.spanwise", "copy.spanwise"];
const isDraft = (name) => name.endsWith(".tmp");

/** SQLite marks its journal as valid just before it changes the project itself. */
function isHotJournal(file) {
  try {
    const [handle, first] = [fs.openSync(file, "r"), Buffer.alloc(1)];
    fs.readSync(handle, first);
    fs.closeSync(handle);
    return first[0] !== 0;
  } catch {
    return false;
  }
}

/** What the folder shows of a write under way. */
function stageOfWrite(folder) {
  const names = fs.readdirSync(folder);
  if (names.some(isDraft)) return "draft";
  if (!names.includes(`${PROJECT}-journal`)) return "idle";
  return isHotJournal(path.join(folder, `${PROJECT}-journal`)) ? "commit" : "transaction";
}

function spin(ms, isDone = () => false) {
  const end = performance.now() + ms;
  while (performance.now() < end && !isDone());
}

export class KillTrial {
  /** The stage that each kill really met, by activity. */
  readonly hits = Object.fromEntries(ACTIVITIES.map((activity) => [activity, []]));
  /** How often the step that a kill cut off turned out undone, and done. */
  readonly outcomes = { old: 0, new: 0 };
  /** The numbers of the networks in the project and its copy, and the count of runs in each. */
  state = { step: 0, runs: 0 };
  private copyState;
  private lastStep = 0;
  private readonly random;

  static async begin(folder, seed) {
    const trial = new KillTrial(folder, seed);
    fs.mkdirSync(folder, { recursive: true });
    await createProjectFile(trial.projectPath, networkAt(0));
    return trial;
  }

  private constructor(
    readonly folder,
    seed,
  ) {
    this.random = seededRandom(seed);
    this.projectPath = path.join(folder, PROJECT);
    this.copyPath = path.join(folder, COPY);
  }

  /** Anything but the project and its copy. */
  get litter() {
    return fs.readdirSync(this.folder).filter((name) => ![PROJECT, COPY].includes(name));
  }

  /**
   * `victim.perform(activity, step)` does one step, and `victim.kill()` sends SIGKILL at once and resolves when the
   * process is gone. Rounds take the activities in turn; every fourth turn kills blindly and the others aim.
   */
  async round(index, victim) {
    const activity = ACTIVITIES[index % ACTIVITIES.length];
    const aim = ["commit", "write", "write", "blind"][Math.floor(index / ACTIVITIES.length) % 4];
    const imported = [];
    let killed, inFlight;
    const work = (async () => {
      while (!killed) {
        inFlight = ++this.lastStep;
        await victim.perform(activity, inFlight);
        this.advance(activity, inFlight, imported);
        inFlight = undefined;
      }
    })().catch((error) => {
      if (!killed) throw error;
    });
    const stop = new AbortController();
    const killing = this.atMoment(aim, victim.blindMs, stop.signal, () => (killed = victim.kill()));
    await Promise.race([work, killing]).finally(() => stop.abort());
    await Promise.all([killed, work]);
    this.hits[activity].push(stageOfWrite(this.folder));
    await this.judge(activity, inFlight, imported);
  }

  count(...stages) {
    return Object.values(this.hits)
      .flat()
      .filter((stage) => stages.includes(stage)).length;
  }

  get summary() {
    const stages = ["transaction", "commit", "draft", "idle"].map((stage) => `${stage} ${this.count(stage)}`);
    return `Kills by stage: ${stages.join(", ")}. Left the old state ${this.outcomes.old}, the new ${this.outcomes.new}.`;
  }

  /** An aimed kill that comes too late for one write waits for the next, so a busy machine only slows the trial. */
  private async atMoment(aim, blindMs, signal, kill) {
    const random = seededRandom(this.random() * 2 ** 32);
    if (aim === "blind") {
      await delay(random() * blindMs, undefined, { signal });
      kill();
      return;
    }
    const stage = () => stageOfWrite(this.folder);
    await new Promise((resolve) => {
      let longestMs = 8;
      const watcher = fs.watch(this.folder, { signal }, () => {
        if (stage() === "idle") return;
        if (aim === "commit") spin(500, () => stage() !== "transaction");
        spin(random() * (aim === "commit" ? longestMs / 8 : longestMs));
        longestMs /= 2;
        if (stage() === "idle") return;
        kill();
        watcher.close();
        resolve();
      });
    });
  }

  private advance(activity, step, imported) {
    if (activity === "copy") this.copyState = this.state;
    else if (activity === "importAsProject") imported.push(step);
    else if (activity === "run") this.state = { ...this.state, runs: this.state.runs + 1 };
    else this.state = { ...this.state, step };
  }

  /** On a copy of the folder, so that the next victim has the real one to recover. */
  private async judge(activity, inFlight, imported) {
    const scene = `${this.folder}-scene`;
    fs.rmSync(scene, { recursive: true, force: true });
    fs.cpSync(this.folder, scene, { recursive: true });
    const names = fs.readdirSync(scene).filter((name) => name.endsWith(".spanwise"));
    const found = {};
    for (const name of names) found[name] = await contentsOf(path.join(scene, name));
    assert.deepEqual(fs.readdirSync(scene), names, "opening the project leaves no litter");

    const expected = () => ({
      [PROJECT]: expectedContents(this.state),
      ...(this.copyState && { [COPY]: expectedContents(this.copyState) }),
      ...Object.fromEntries(
        imported.map((step) => [
          `Step ${step}.spanwise`,
          { network: { ...networkAt(step), name: `Step ${step}` }, runs: 0 },
        ]),
      ),
    });
    const isOld = isDeepStrictEqual(found, expected());
    if (!isOld) {
      if (inFlight) this.advance(activity, inFlight, imported);
      assert.ok(isDeepStrictEqual(found, expected()), `${activity}: neither the old nor the new state`);
    }
    if (inFlight) this.outcomes[isOld ? "old" : "new"]++;
    for (const step of imported) fs.rmSync(path.join(this.folder, `Step ${step}.spanwise`));
  }
}

function expectedContents({ step, runs }) {
  return { network: networkAt(step), runs };
}

async function contentsOf(file) {
  const project = await Project.open(file);
  const db = (await loadSqlite())(file, { readonly: true });
  try {
    assert.equal(db.pragma("integrity_check", { simple: true }), "ok");
    assert.deepEqual([db.pragma("foreign_key_check"), project.damage], [[], []]);
    if (project.runs.length > 0) assert.ok(project.getRun(project.runs[0].id).result.check.passed);
    return { network: project.network, runs: project.runs.length };
  } finally {
    db.close();
    project.close();
  }
}
