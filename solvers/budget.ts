import type { SolveControl } from "../model/study";

/** About a millisecond of inner-loop steps. */
const WORK_PER_POLL = 100_000;

/**
 * Counts a solver's work and looks at the clock only now and then. Schedules that follow `work` rather than
 * time repeat exactly for a seed.
 */
export class Budget {
  /** Inner-loop steps so far, with those of its parts. */
  work = 0;
  private nextPoll = 0;
  private over = false;
  private whole?: Budget;

  /** Runs out on Stop, when only `reservedSeconds` are left, or after `workLimit` steps. */
  constructor(
    private readonly control: Pick<SolveControl, "shouldStop" | "secondsLeft">,
    private readonly reservedSeconds = 0,
    readonly workLimit = Infinity,
  ) {}

  /**
   * A budget for one phase, which may take `share` of what this one has left. Under a work limit that is a share
   * of the work alone, so that the machine's speed decides nothing.
   */
  part(share: number): Budget {
    const seconds = this.workLimit < Infinity ? 0 : Math.max(0, this.secondsLeft());
    const part = new Budget(
      this.control,
      this.reservedSeconds + (seconds < Infinity ? seconds * (1 - share) : 0),
      share * (this.workLimit - this.work),
    );
    part.whole = this;
    return part;
  }

  secondsLeft(): number {
    return this.control.secondsLeft() - this.reservedSeconds;
  }

  /** Reads the clock. */
  shouldStop(): boolean {
    return (this.over ||=
      this.work >= this.workLimit || this.control.shouldStop() || this.secondsLeft() <= 0);
  }

  /** Adds to the work done; false once the budget has run out. */
  spend(work: number): boolean {
    this.work += work;
    for (let whole = this.whole; whole; whole = whole.whole) whole.work += work;
    if (this.work < this.nextPoll) return !this.over;
    this.nextPoll = this.work + WORK_PER_POLL;
    return !this.shouldStop();
  }
}
