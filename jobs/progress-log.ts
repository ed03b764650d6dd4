import type { TimedProgress } from "../model/study";

const SEND_EVERY_SECONDS = 0.1;
/** A new phase is sent at once, since the solver may then block; but not without limit. */
const PHASES_PER_INTERVAL = 3;
export const MAX_HISTORY_POINTS = 400;

/** Thins a solver's reports into a few messages a second and a history of bounded length. */
export class ProgressLog {
  private points: TimedProgress[] = [];
  /** Points closer together than this are merged. It grows with the run. */
  private resolutionSeconds = 0;
  private unsent: TimedProgress | undefined;
  private sentPhase: string | undefined;
  private nextSendSeconds = 0;
  private earlySends = 0;

  constructor(private readonly send: (progress: TimedProgress) => void) {}

  add(progress: TimedProgress): void {
    this.record(progress);
    this.unsent = progress;
    if (progress.seconds >= this.nextSendSeconds) this.sendIfDue(progress.seconds);
    else if (progress.phase !== this.sentPhase && this.earlySends++ < PHASES_PER_INTERVAL) this.sendUnsent();
  }

  /** A busy solver lets no timer run, so its polling for Stop is what sends a held-back report. */
  sendIfDue(seconds: number): void {
    if (!this.unsent || seconds < this.nextSendSeconds) return;
    this.nextSendSeconds = seconds + SEND_EVERY_SECONDS;
    this.earlySends = 0;
    this.sendUnsent();
  }

  /** The history, ending with the given figures. */
  finish(final: TimedProgress): TimedProgress[] {
    this.unsent = { ...final, measure: this.points.at(-1)?.measure };
    const history = [...this.points, this.unsent];
    this.sendUnsent();
    return history;
  }

  private sendUnsent(): void {
    if (!this.unsent) return;
    this.send(this.unsent);
    this.sentPhase = this.unsent.phase;
    this.unsent = undefined;
  }

  private record(point: TimedProgress): void {
    if (point.objective === undefined && point.bound === undefined) return;
    const last = this.points.at(-1);
    if (
      last &&
      last.objective === point.objective &&
      last.bound === point.bound &&
      last.measure === point.measure
    )
      return;
    this.append(point);
    if (this.points.length < MAX_HISTORY_POINTS) return;

    this.resolutionSeconds = Math.max(point.seconds, 1e-3) / (MAX_HISTORY_POINTS / 2);
    for (const earlier of this.points.splice(0)) this.append(earlier);
  }

  /** Keeps the first point, and the latest of each interval. */
  private append(point: TimedProgress): void {
    const intervalOf = ({ seconds }: TimedProgress) => Math.floor(seconds / this.resolutionSeconds);
    const mergeable = this.resolutionSeconds > 0 && this.points.length > 1;
    if (mergeable && intervalOf(this.points[this.points.length - 1]) === intervalOf(point)) this.points.pop();
    this.points.push(point);
  }
}
