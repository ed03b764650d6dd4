import { expect, test } from "vitest";
import { MAX_HISTORY_POINTS, ProgressLog } from "./progress-log";

test("a flood of reports becomes a few messages and a bounded history that covers the whole run", () => {
  const sent = [];
  const log = new ProgressLog((progress) => sent.push(progress));
  for (let step = 0; step < 100_000; step++)
    log.add({ phase: `Step ${step}`, objective: step, seconds: step / 10_000 });
  const history = log.finish({ phase: "Done", objective: 100_000, seconds: 10 });

  expect(sent.length).toBeLessThan(410);
  expect(history.length).toBeLessThanOrEqual(MAX_HISTORY_POINTS);
  expect([history[0].objective, history.at(-1).objective]).toEqual([0, 100_000]);
  const gaps = history.slice(1).map((point, index) => point.seconds - history[index].seconds);
  expect(Math.min(...gaps)).toBeGreaterThan(0);
  expect(Math.max(...gaps)).toBeLessThan(0.2);
});

test("a new phase is sent at once, and a held-back report later", () => {
  const sent = [];
  const log = new ProgressLog(({ objective }) => sent.push(objective));
  log.add({ phase: "First", objective: 1, seconds: 0 });
  log.add({ phase: "Second", objective: 2, seconds: 0.01 });
  log.add({ phase: "Second", objective: 3, seconds: 0.02 });
  expect(sent).toEqual([1, 2]);
  log.sendIfDue(0.2);
  log.sendIfDue(0.4);
  expect(sent).toEqual([1, 2, 3]);
});
