/** Stopwatches inside the running app. Scripts are text, because the compiler would add helpers to functions. */
import type { Page } from "@playwright/test";
import { readFileSync } from "node:fs";
import type { Spanwise } from "../../e2e/app";
import { formatMs } from "./measure";

/** From the `event` that `act` causes until the frame after `selector` shows other text. */
export async function timeToShow(
  page: Page,
  event: "click" | "keydown",
  selector: string,
  act: () => Promise<unknown>,
): Promise<number> {
  await page.evaluate(`void (window.shown = new Promise((resolve) => {
    const textNow = () => document.querySelector(${JSON.stringify(selector)})?.textContent;
    const before = textNow();
    addEventListener("${event}", ({ timeStamp }) => {
      const look = () => textNow() === before ? requestAnimationFrame(look) : setTimeout(() => resolve(performance.now() - timeStamp));
      requestAnimationFrame(look);
    }, { once: true, capture: true });
  }))`);
  await act();
  return page.evaluate<number>("window.shown");
}

/** Looks every frame, where the tests' helper backs off. */
export function untilMapIsDrawn(page: Page): Promise<void> {
  return page.evaluate(`(async () => {
    while (!document.querySelector("[data-testid=map]")?.probe.isSettled()) await new Promise(requestAnimationFrame);
  })()`);
}

/** The time between frames while the element is scrolled by so many pixels a frame. */
export function frameTimesOfScrolling(page: Page, selector: string, pixels: number): Promise<number[]> {
  return page.evaluate(`(async () => {
    const [element, times] = [document.querySelector(${JSON.stringify(selector)}), []];
    for (let last = await new Promise(requestAnimationFrame); times.length < 120; ) {
      element.scrollTop += ${pixels};
      const now = await new Promise(requestAnimationFrame);
      times.push(now - last);
      last = now;
    }
    return times;
  })()`);
}

// The debugger can break into Node's timer loop, so the timer is never cleared from outside.
const WATCH_MAIN = `() => {
  const watch = (globalThis.watch = { longestMs: 0, isOver: false });
  let last = performance.now();
  const timer = setInterval(() => {
    watch.longestMs = Math.max(watch.longestMs, performance.now() - last);
    last = performance.now();
    if (watch.isOver) clearInterval(timer);
  }, 4);
}`;
const READ_MAIN = "() => ((watch.isOver = true), watch.longestMs)";
const WATCH_PAGE = `window.longestMs = 0;
  window.watching = new PerformanceObserver((tasks) => {
    for (const { duration } of tasks.getEntries()) longestMs = Math.max(longestMs, duration);
  });
  watching.observe({ type: "longtask" });`;
const READ_PAGE = "watching.disconnect(), longestMs";

/** While `work` runs: the window's longest task as Chromium reports it, and the longest wait of a timer in the main process. */
export async function longestTasks({ app, page }: Spanwise, work: () => Promise<unknown>) {
  await Promise.all([page.evaluate(WATCH_PAGE), app.evaluate(WATCH_MAIN)]);
  const startMs = performance.now();
  await work();
  const wallMs = performance.now() - startMs;
  // What follows the answer counts too.
  await page.waitForTimeout(1000);
  const [windowMs, mainMs] = await Promise.all([
    page.evaluate<number>(READ_PAGE),
    app.evaluate<number>(READ_MAIN),
  ]);
  return `${formatMs(wallMs)}; longest task: window ${windowMs > 0 ? formatMs(windowMs) : "under 50 ms"}, main ${formatMs(mainMs)}`;
}

/** All the app's processes. On Linux, memory that they share counts once. */
export async function megabytesInUse({ app }: Spanwise): Promise<number> {
  const processes = await app.evaluate(({ app }) => app.getAppMetrics());
  const kilobytes = processes.map(({ pid, memory }) =>
    process.platform === "linux"
      ? Number(/^Pss:\s+(\d+)/m.exec(readFileSync(`/proc/${pid}/smaps_rollup`, "utf8"))![1])
      : memory.workingSetSize,
  );
  return Math.round(kilobytes.reduce((sum, each) => sum + each) / 1024);
}

export function formatSpread(times: readonly number[]): string {
  const sorted = times.toSorted((one, other) => one - other);
  return `median ${formatMs(sorted[sorted.length >> 1])}, slowest ${formatMs(sorted.at(-1)!)}`;
}
