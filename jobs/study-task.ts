/** Solve, check, present: the same steps for every study. */
import type { RunResult } from "../model/run";
import type { SolveControl, StudyEngine } from "../model/study";
import { Assistants } from "./assistants";
import { ProgressLog } from "./progress-log";
import { Cancelled, type TaskContext, type TaskInput } from "./tasks";

/** Never runs backwards, and agrees between threads. */
const nowMs = () => performance.timeOrigin + performance.now();

const stopPressed = ({ stopFlag }: TaskContext) => Atomics.load(stopFlag, 0) !== 0;

export async function runStudy(
  engine: StudyEngine<unknown>,
  { network, setup, basis }: TaskInput<"study">,
  context: TaskContext,
): Promise<RunResult> {
  const startMs = nowMs();
  const deadlineMs = startMs + setup.seconds * 1000;
  const elapsedSeconds = () => (nowMs() - startMs) / 1000;
  const log = new ProgressLog((progress) => context.sendProgress(progress));
  const assistants = new Assistants(context);
  const control: SolveControl = {
    shouldStop() {
      const seconds = elapsedSeconds();
      log.sendIfDue(seconds);
      return seconds >= setup.seconds || stopPressed(context);
    },
    secondsLeft: () => secondsUntil(deadlineMs, context),
    report: (progress) => log.add({ ...progress, seconds: elapsedSeconds() }),
    assistants: assistants.count,
    assist: (task, payload) => assistants.run({ study: setup.study, task, payload, deadlineMs }),
  };

  const input = { ...setup, network, basis };
  context.setTimeLimit(setup.seconds);
  const solution = await engine.solve(input, control);
  const seconds = elapsedSeconds();
  const stopped = stopPressed(context);
  if (stopped && solution.status === "unknown" && !solution.plan) throw new Cancelled();

  context.beginFinishing();
  const history = log.finish({
    phase: "Checking the result",
    objective: solution.objective ?? undefined,
    bound: solution.bound ?? undefined,
    seconds,
  });
  const check = engine.check(input, solution);
  return { ...solution, setup, seconds, stopped, check, view: engine.present(input, solution), history };
}

/** An assistant shares its solver's Stop and deadline. It reports no progress and has no assistants itself. */
export function runAssistTask(
  engine: StudyEngine<unknown>,
  { study, task, payload, deadlineMs }: TaskInput<"assist">,
  context: TaskContext,
): unknown {
  const run = engine.tasks?.[task];
  if (!run) throw new Error(`The study "${study}" has no task "${task}".`);
  return run(payload as never, {
    shouldStop: () => secondsUntil(deadlineMs, context) === 0,
    secondsLeft: () => secondsUntil(deadlineMs, context),
    report: () => undefined,
    assistants: 0,
    assist: () => Promise.reject(new Error("An assistant has no assistants of its own.")),
  });
}

function secondsUntil(deadlineMs: number, context: TaskContext): number {
  return stopPressed(context) ? 0 : Math.max(0, (deadlineMs - nowMs()) / 1000);
}
