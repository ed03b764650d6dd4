/** The real worker code around an engine whose method names how it behaves. */
import { threadId } from "node:worker_threads";
import { InputError } from "../../model/errors";
import { serve } from "../serve";
import { runAssistTask, runStudy } from "../study-task";

const found = (objective, details = {}) => ({
  status: "feasible",
  objective,
  bound: null,
  plan: null,
  details,
});

function count(control) {
  let objective = 0;
  do control.report({ phase: "Counting", objective: ++objective, measure: "Steps" });
  while (!control.shouldStop());
  return objective;
}

const methods = {
  count: (control) => found(count(control)),
  findNothing(control) {
    count(control);
    return { ...found(null), status: "unknown" };
  },
  hang(control) {
    control.report({ phase: "Hanging" });
    for (;;);
  },
  refuse() {
    throw new InputError([{ place: "link L1", message: "too long" }]);
  },
  throw: () => undefined.length,
  exit: () => process.exit(3),
  hoard() {
    for (const hoard = []; ;) hoard.push(new Array(10_000).fill(0.5));
  },
  /** At most 512 MB, so that a missing limit fails the test and not the machine. */
  hoardOutsideHeap(control) {
    const hoard = Array.from({ length: 64 }, () => new Uint8Array(2 ** 23).fill(1));
    return found(count(control) + hoard.length);
  },
  async assisted(control) {
    const shared = new Int32Array(new SharedArrayBuffer(4));
    const answer = control.assist("signalThenCount", shared);
    // Blocks, as a solver would, until the assistant has run beside it.
    Atomics.wait(shared, 0, 0);
    control.report({ phase: "Assisted" });
    return found(1, { threads: [threadId, await answer, await control.assist("signalThenCount", shared)] });
  },
  assistedBadly: (control) => control.assist("missing", null),
};

const engine = {
  solve: async ({ method }, control) => methods[method](control),
  check: (_input, { objective }) => ({ passed: objective > 0, problems: [] }),
  present: (_input, { objective }) => ({ sentence: `Reached ${objective}.` }),
  tasks: {
    signalThenCount(shared, control) {
      Atomics.store(shared, 0, 1);
      Atomics.notify(shared, 0);
      count(control);
      return threadId;
    },
  },
};

serve({
  study: (input, context) => runStudy(engine, input, context),
  assist: async (input, context) => runAssistTask(engine, input, context),
});
