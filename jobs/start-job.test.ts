import { expect, test } from "vitest";
import { makeNetwork } from "../model/network";
import { MAX_HISTORY_POINTS } from "./progress-log";
import { startJob } from "./start-job";

const script = new URL("./testing/worker.mjs", import.meta.url);

/** `then` is what to do to the job at its first report. */
function run(method, { seconds = 3600, then, ...options } = {}) {
  const setup = { study: "scripted", method, seconds, seed: 1, options: {} };
  const onProgress = () => then && job[then]();
  const job = startJob("study", { network: makeNetwork(), setup }, { script, onProgress, ...options });
  return job.outcome;
}

test("the time limit finishes with a checked, presented result and a history that ends on it", async () => {
  const { kind, output } = await run("count", { seconds: 0.3 });
  expect(kind).toBe("finished");
  expect(output).toMatchObject({
    stopped: false,
    check: { passed: true },
    view: { sentence: `Reached ${output.objective}.` },
  });
  expect(output.history.length).toBeLessThanOrEqual(MAX_HISTORY_POINTS);
  expect(output.history.at(-1)).toMatchObject({
    objective: output.objective,
    measure: "Steps",
    seconds: output.seconds,
  });
});

test("Stop keeps the best result", async () => {
  expect(await run("count", { then: "stop" })).toMatchObject({ kind: "finished", output: { stopped: true } });
});

test.each([
  ["Stop before any result", "findNothing", { then: "stop" }],
  ["Stop that is ignored", "hang", { then: "stop", graceSeconds: 0.1 }],
  ["cancel", "hang", { then: "cancel" }],
])("%s ends as cancelled", async (_name, method, options) => {
  expect(await run(method, options)).toEqual({ kind: "cancelled" });
});

test.each([
  ["refuse", { kind: "input", problems: [{ place: "link L1", message: "too long" }] }],
  ["throw", { kind: "fault", problems: [{ message: expect.stringContaining("undefined") }] }],
  ["assistedBadly", { kind: "fault", problems: [{ message: expect.stringContaining('no task "missing"') }] }],
])("%s ends as failed", async (method, failure) => {
  expect(await run(method)).toEqual({ kind: "failed", failure });
});

test.each([
  ["exit", {}, "exit code 3"],
  ["hoard", { heapMb: 64 }, "ran out of memory"],
  ["hang", { seconds: 0.05, graceSeconds: 0.1 }, "overran its time limit"],
])("%s ends as crashed", async (method, options, reason) => {
  expect(await run(method, options)).toEqual({ kind: "crashed", reason: expect.stringContaining(reason) });
});

test("memory outside the heap counts towards the limit", async () => {
  const memoryMb = process.memoryUsage.rss() / 2 ** 20 + 200;
  expect(await run("hoardOutsideHeap", { seconds: 60, memoryMb })).toEqual({
    kind: "crashed",
    reason: expect.stringContaining("ran out of memory"),
  });
});

test("an assistant runs beside a blocked solver, obeys Stop and is reused", async () => {
  const { output } = await run("assisted", { then: "stop" });
  const [solver, first, second] = output.details.threads;
  expect(first).not.toBe(solver);
  expect(second).toBe(first);
});
