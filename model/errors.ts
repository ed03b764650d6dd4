/** One thing wrong with what the user gave, and where. */
export interface Problem {
  /** For example `links.csv, row 12` or `link L7`. */
  place?: string;
  /** The cause and, where there is one, the remedy. */
  message: string;
}

export function describeProblem({ place, message }: Problem): string {
  return place ? `${place}: ${message}` : message;
}

/** A value that the user gave, for a message. */
export function quoted(value: string): string {
  return `"${value.length > 60 ? `${value.slice(0, 60)}…` : value}"`;
}

/** Bad input or usage, as opposed to a fault of ours. Its text is shown to the user as it is. */
export class InputError extends Error {
  readonly problems: readonly Problem[];

  constructor(problems: string | readonly Problem[]) {
    const list = typeof problems === "string" ? [{ message: problems }] : problems;
    super(list.map(describeProblem).join("\n"));
    this.name = "InputError";
    this.problems = list;
  }
}

/** An error in the form that crosses between processes. */
export interface Failure {
  kind: "input" | "fault";
  problems: readonly Problem[];
}

export function toFailure(error: unknown): Failure {
  if (error instanceof InputError) return { kind: "input", problems: error.problems };
  return { kind: "fault", problems: [{ message: error instanceof Error ? error.message : String(error) }] };
}

export function fromFailure({ kind, problems }: Failure): Error {
  return kind === "input" ? new InputError(problems) : new Error(problems.map(describeProblem).join("\n"));
}
