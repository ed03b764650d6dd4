import type { Progress, SolveControl } from "../../model/study";

export interface InlineControl extends SolveControl {
  readonly reports: Progress[];
}

/** Runs a solver in the caller's thread. `polls` stops it after that many looks at Stop, on any machine alike. */
export function inlineControl({ seconds = Infinity, polls = Infinity } = {}): InlineControl {
  const deadline = performance.now() + 1000 * seconds;
  const secondsLeft = () => (deadline - performance.now()) / 1000;
  const reports: Progress[] = [];
  let polled = 0;
  return {
    reports,
    secondsLeft,
    shouldStop: () => polled++ >= polls || secondsLeft() <= 0,
    report: (progress) => void reports.push(progress),
    assistants: 0,
    assist: () => Promise.reject(new Error("There are no assistants.")),
  };
}
