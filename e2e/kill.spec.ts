import { execFileSync } from "node:child_process";
import { once } from "node:events";
import fs from "node:fs";
import path from "node:path";
import { ACTIVITIES, KillTrial } from "../db/testing/kill-trial";
import { networkAt } from "../db/testing/numbered-networks";
import { replacement } from "../model/change";
import { expect, test } from "./app";
import { call } from "./bridge";

const KILLS = process.env.SPANWISE_SLOW === "1" ? 100 : ACTIVITIES.length;

/** The app leads a process group, which its jobs are in too. */
function processesOfGroup(group) {
  return execFileSync("ps", ["-A", "-o", "pgid=,stat=,args="], { encoding: "utf8" })
    .split("\n")
    .filter((line) => new RegExp(`^\\s*${group}\\s+[^Z\\s]`).test(line));
}

function activitiesOf(spanwise, trial) {
  const { page } = spanwise;
  function importOf(network) {
    const file = path.join(spanwise.folder, `import-${network.linkRepairHours}.json`);
    fs.writeFileSync(file, JSON.stringify({ format: "spanwise-network", version: 1, ...network }));
    return { paths: [file], options: {} };
  }
  return {
    edit: (step) =>
      call(page, "project.edit", {
        label: "Edit",
        change: replacement(networkAt(trial.state.step), networkAt(step)),
      }),
    import: (step) => call(page, "import.intoProject", importOf(networkAt(step))),
    async run() {
      const ending = await page.evaluate(async () => {
        const { value } = await window.spanwise.call("run.start", { study: "rwa", seconds: 10, options: {} });
        return new Promise((resolve) =>
          window.spanwise.on("job.ended", ({ job, ending }) => job === value.job && resolve(ending)),
        );
      });
      expect(ending).toMatchObject({ kind: "finished" });
    },
    copy: () => call(page, "project.saveCopy"),
    async importAsProject(step) {
      await call(page, "project.close");
      await call(page, "import.asProject", importOf({ ...networkAt(step), name: `Step ${step}` }));
    },
  };
}

async function launchAndRecover(spanwise, trial) {
  const page = await spanwise.launch({ args: [trial.projectPath] });
  await expect(page.getByTestId("counts")).toBeVisible();
  const { network, runs } = await call(page, "project.current");
  expect([network, runs.length]).toEqual([networkAt(trial.state.step), trial.state.runs]);
  expect(trial.litter).toEqual([]);
}

test("the app, killed while it writes, comes back with the old or the new state", async ({ spanwise }) => {
  test.skip(process.platform === "win32", "Windows has no process groups.");
  test.setTimeout(KILLS * 90_000);
  const trial = await KillTrial.begin(spanwise.projectsFolder, 1);
  for (let round = 0; round < KILLS; round++) {
    await launchAndRecover(spanwise, trial);
    await spanwise.stubSaveDialog(trial.copyPath);
    await call(spanwise.page, "network.health");
    const [main, activities] = [spanwise.app.process(), activitiesOf(spanwise, trial)];
    expect(processesOfGroup(main.pid).join()).toContain("node.mojom.NodeService");
    await trial.round(round, {
      blindMs: 2000,
      perform: (activity, step) => activities[activity](step),
      kill: () => (main.kill("SIGKILL"), once(main, "exit")),
    });
    await expect.poll(() => processesOfGroup(main.pid)).toEqual([]);
    await spanwise.quit();
  }
  await launchAndRecover(spanwise, trial);
  console.log(trial.summary);
  expect(trial.count("transaction", "commit", "draft")).toBeGreaterThanOrEqual(0.4 * KILLS);

  // Kills aimed at writes come between jobs, so the last one meets a solver at full speed.
  await call(spanwise.page, "project.close");
  await call(spanwise.page, "project.openSample", { id: "national-backbone" });
  await call(spanwise.page, "run.start", { study: "rwa", seconds: 300, options: { channels: 30 } });
  await spanwise.page.evaluate(() => new Promise((resolve) => window.spanwise.on("job.progress", resolve)));
  const main = spanwise.app.process();
  main.kill("SIGKILL");
  await expect.poll(() => processesOfGroup(main.pid)).toEqual([]);
});
