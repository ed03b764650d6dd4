import { InputError, type Problem } from "../model/errors";
import { counted, formatNumber } from "../model/units";
import { MAX_LISTED_PROBLEMS, MAX_LISTED_WARNINGS } from "./limits";

export { quoted } from "../model/errors";

/** Words one warning for all its cases. `examples` lists the first few. */
export type WarningKind = (count: number, examples: string) => string;

const EXAMPLES_SHOWN = 3;
const LONGEST_PLACE = 400;
const LONGEST_MESSAGE = 1500;

/** Collects an import's problems and warnings, so that the planner sees them all at once. */
export class Findings {
  private readonly problems: Problem[] = [];
  private unlistedProblems = 0;
  private readonly tallies = new Map<WarningKind | string, { count: number; examples: string[] }>();

  get problemCount(): number {
    return this.problems.length + this.unlistedProblems;
  }

  problem(place: string | undefined, message: string): void {
    if (this.problems.length < MAX_LISTED_PROBLEMS)
      this.problems.push({ place: place && abridged(place, LONGEST_PLACE), message: abridged(message) });
    else this.unlistedProblems++;
  }

  /** A fixed text is shown once; cases of one kind (the same function) share one line. */
  warn(kind: WarningKind | string, example = ""): void {
    const tally = this.tallies.get(kind) ?? { count: 0, examples: [] };
    if (tally.count++ < EXAMPLES_SHOWN) tally.examples.push(abridged(example, LONGEST_PLACE));
    this.tallies.set(kind, tally);
  }

  warnings(): string[] {
    const lines = [...this.tallies].slice(0, MAX_LISTED_WARNINGS).map(([kind, { count, examples }]) => {
      if (typeof kind === "string") return kind;
      const more = count > examples.length ? ` and ${formatNumber(count - examples.length, 0)} more` : "";
      return kind(count, examples.join("; ") + more);
    });
    const unlisted = this.tallies.size - lines.length;
    if (unlisted > 0) lines.push(`${counted(unlisted, "further warning")} not listed.`);
    return lines.map((line) => abridged(line));
  }

  throwIfProblems(): void {
    if (this.problems.length === 0) return;
    const rest = { message: `${counted(this.unlistedProblems, "further problem")} not listed.` };
    throw new InputError(this.unlistedProblems > 0 ? [...this.problems, rest] : this.problems);
  }
}

/** Ids and names stand in messages as they are, and can be of any length. The cause or remedy is at the end. */
export function abridged(text: string, longest = LONGEST_MESSAGE): string {
  return text.length > longest ? `${text.slice(0, longest / 2)}…${text.slice(-longest / 2)}` : text;
}
