/** Long work written as a generator, so that one caller can run it straight through and another between other tasks. */

export type Steps<Result = void> = Generator<void, Result, void>;

/** Short enough that a click or a frame is not noticeably delayed. */
const TURN_MS = 25;

export function atOnce<Result>(steps: Steps<Result>): Result {
  for (;;) {
    const { done, value } = steps.next();
    if (done) return value;
  }
}

/** Short work is done before this returns. */
export async function paced<Result>(steps: Steps<Result>): Promise<Result> {
  for (let turnEndsMs = performance.now() + TURN_MS; ;) {
    const { done, value } = steps.next();
    if (done) return value;
    if (performance.now() < turnEndsMs) continue;
    await nextTask();
    turnEndsMs = performance.now() + TURN_MS;
  }
}

/** A step for each so many items. */
export function* forEachInSteps<Item>(
  items: Iterable<Item>,
  visit: (item: Item, index: number) => void,
  perStep = 1000,
): Steps {
  let index = 0;
  for (const item of items) {
    visit(item, index++);
    if (index % perStep === 0) yield;
  }
}

export function* mapInSteps<Item, Mapped>(
  items: Iterable<Item>,
  map: (item: Item) => Mapped,
): Steps<Mapped[]> {
  const mapped: Mapped[] = [];
  yield* forEachInSteps(items, (item) => mapped.push(map(item)));
  return mapped;
}

/** A page's timers slow to one a second while it is hidden; its messages do not. */
export function nextTask(): Promise<void> {
  return new Promise((resolve) => {
    if (typeof setImmediate === "function") return void setImmediate(resolve);
    const { port1, port2 } = new MessageChannel();
    port1.onmessage = () => resolve(port1.close());
    port2.postMessage(null);
  });
}

/** Makes work take turns. Whoever awaits one piece has acted on its answer before the next piece begins. */
export function takingTurns() {
  let last: Promise<unknown> = Promise.resolve();
  return <Result>(work: () => Result | Promise<Result>): Promise<Result> => {
    const turn = last.then(work);
    last = turn.then(nextTask, nextTask);
    return turn;
  };
}
