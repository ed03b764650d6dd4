import type { SolveControl } from "../model/study";

/** About a millisecond of inner-loop steps. */
const WORK_PER_POLL = 100_000;

/** A few tenths of a second: what a step that an answer needs may still take after Stop. */
const GRACE_WORK = 20_000_000;

/** Abandons a step of which a part is of no use. The study catches it, and answers with the status `unknown`. */
export class OutOfTime extends Error {}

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

  static unlimited(): Budget {
    return new Budget({ shouldStop: () => false, secondsLeft: () => Infinity });
  }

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

  /**
   * A budget for a step without which there is no useful answer. It lasts as long as this one's time, and for
   * `leastWork` steps even after Stop, so that a small case is always completed. Its work is not counted here.
   */
  atLeast(leastWork = GRACE_WORK): Budget {
    const step: Budget = new Budget({
      shouldStop: () => step.work > leastWork && (this.control.shouldStop() || this.secondsLeft() <= 0),
      secondsLeft: () => Infinity,
    });
    return step;
  }

  secondsLeft(): number {
    return this.control.secondsLeft() - this.reservedSeconds;
  }

  /** Reads the clock. */
  shouldStop(): boolean {
    return (this.over ||=
      this.work >= this.workLimit || this.control.shouldStop() || this.secondsLeft() <= 0);
  }

  /** Like `spend`, but throws `OutOfTime`. */
  require(work: number): void {
    if (!this.spend(work)) throw new OutOfTime("The time ran out.");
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
