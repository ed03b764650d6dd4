import { InputError, type Problem } from "../model/errors";
import { counted, formatNumber } from "../model/units";
import { MAX_LISTED_PROBLEMS } from "./limits";

/** Words one warning for all its cases. `examples` lists the first few. */
export type WarningKind = (count: number, examples: string) => string;

const EXAMPLES_SHOWN = 3;

/** Collects an import's problems and warnings, so that the planner sees them all at once. */
export class Findings {
  private readonly problems: Problem[] = [];
  private unlistedProblems = 0;
  private readonly tallies = new Map<WarningKind | string, { count: number; examples: string[] }>();

  get problemCount(): number {
    return this.problems.length + this.unlistedProblems;
  }

  problem(place: string | undefined, message: string): void {
    if (this.problems.length < MAX_LISTED_PROBLEMS) this.problems.push({ place, message });
    else this.unlistedProblems++;
  }

  /** A fixed text is shown once; cases of one kind (the same function) share one line. */
  warn(kind: WarningKind | string, example = ""): void {
    const tally = this.tallies.get(kind) ?? { count: 0, examples: [] };
    if (tally.count++ < EXAMPLES_SHOWN) tally.examples.push(example);
    this.tallies.set(kind, tally);
  }

  warnings(): string[] {
    return [...this.tallies].map(([kind, { count, examples }]) => {
      if (typeof kind === "string") return kind;
      const more = count > examples.length ? ` and ${formatNumber(count - examples.length, 0)} more` : "";
      return kind(count, examples.join("; ") + more);
    });
  }

  throwIfProblems(): void {
    if (this.problems.length === 0) return;
    const rest = { message: `${counted(this.unlistedProblems, "further problem")} not listed.` };
    throw new InputError(this.unlistedProblems > 0 ? [...this.problems, rest] : this.problems);
  }
}

/** A value from a file, for a message. */
export function quoted(value: string): string {
  return `"${value.length > 60 ? `${value.slice(0, 60)}…` : value}"`;
}
