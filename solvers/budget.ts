import type { SolveControl } from "../model/study";

/** About a millisecond of inner-loop steps. */
const WORK_PER_POLL = 100_000;

/**
 * Counts a solver's work and looks at the clock only now and then. Schedules that follow `work` rather than
 * time repeat exactly for a seed.
 */
export class Budget {
  /** Inner-loop steps so far. */
  work = 0;
  private nextPoll = 0;
  private over = false;

  /** Runs out on Stop, or when only `reservedSeconds` are left. */
  constructor(
    private readonly control: Pick<SolveControl, "shouldStop" | "secondsLeft">,
    private readonly reservedSeconds = 0,
  ) {}

  /** A budget for one phase, which may take `share` of the time that this one has left. */
  part(share: number): Budget {
    const available = Math.max(0, this.secondsLeft());
    return new Budget(
      this.control,
      this.reservedSeconds + (available < Infinity ? available * (1 - share) : 0),
    );
  }

  secondsLeft(): number {
    return this.control.secondsLeft() - this.reservedSeconds;
  }

  /** Reads the clock. */
  shouldStop(): boolean {
    return (this.over ||= this.control.shouldStop() || this.secondsLeft() <= 0);
  }

  /** Adds to the work done; false once the budget has run out. */
  spend(work: number): boolean {
    this.work += work;
    if (this.work < this.nextPoll) return !this.over;
    this.nextPoll = this.work + WORK_PER_POLL;
    return !this.shouldStop();
  }
}
