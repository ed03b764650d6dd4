import { readFileSync } from "node:fs";
import { basename, join } from "node:path";
import { expect, test } from "vitest";
import { importNetwork } from "../../../formats/import";
import { solveFlowRelaxation } from "./columns/generation";
import { planBy, taskFor } from "./testing/run";

async function load(instance) {
  const files = [`${instance.replace(/\.\d+$/, "")}.net`, `${instance}.trf`]
    .map((name) => join(process.env.SPANWISE_DATA, "rwa/W", name))
    .map((path) => ({ name: basename(path), bytes: readFileSync(path) }));
  return (await importNetwork(files, {})).network;
}

test.each([
  ["NSF.3", 10, 195.5],
  ["NSF2.12", 10, 280.33],
  ["brasil", 10, 721.5],
])("the flow relaxation of %s at %i channels is the published %d", async (instance, channels, bound) => {
  const task = taskFor(await load(instance), { channels });
  expect((await solveFlowRelaxation(task, task.budget)).carried).toBeCloseTo(bound, 1);
});

test.each([
  ["NSF.1", 10, 187.7],
  ["EON", 10, 281.2],
  ["ATT", 20, 333.8],
])("BRKGA on %s at %i channels is near the published mean, %d", async (instance, channels, mean) => {
  const { objective } = await planBy("brkga", await load(instance), { channels }, { polls: 5000 });
  expect(Math.abs(objective / mean - 1)).toBeLessThan(0.02);
});

test("CG++ carries at least the published 1,317 on brasil at 48 channels", async () => {
  const { objective } = await planBy("cg-plus-plus", await load("brasil"), { channels: 48 }, { polls: 5000 });
  expect(objective).toBeGreaterThanOrEqual(1317);
});
