import type { z } from "zod";

const TYPE_WORDS: Record<string, string> = {
  string: "text",
  number: "a number",
  int: "a whole number",
  boolean: "true or false",
  array: "a list",
  tuple: "a list",
  object: "an object",
  record: "an object",
};

/** A schema's complaint about `item` with the field and its value: `"lengthKm" is -5; it must be at least 0`. */
export function describeIssue(issue: z.core.$ZodIssue, item: unknown): string {
  const field = `"${issue.path.join(".")}"`;
  const value = issue.path.reduce<unknown>(
    (parent, key) => (parent as Record<PropertyKey, unknown>)?.[key],
    item,
  );
  if (value === undefined) return `${field} is missing`;
  const shown = typeof value === "number" ? String(value) : JSON.stringify(value);
  return `${field} is ${shown.length > 60 ? `${shown.slice(0, 60)}…` : shown}; ${requirement(issue, value)}`;
}

function requirement(issue: z.core.$ZodIssue, value: unknown): string {
  if (issue.code === "invalid_type" && typeof value === "number" && !Number.isFinite(value))
    return "the number is too large";
  if (issue.code === "invalid_type") return `it must be ${TYPE_WORDS[issue.expected] ?? issue.expected}`;
  if (issue.code === "invalid_value") return `it must be one of ${issue.values.join(", ")}`;
  if (issue.code === "too_small" && issue.origin === "string") return "it must not be empty";
  if (issue.code === "too_small" && issue.origin !== "array")
    return `it must be ${issue.inclusive ? "at least" : "above"} ${issue.minimum}`;
  if (issue.code === "too_big" && issue.origin === "number") return `it must be at most ${issue.maximum}`;
  if (issue.code === "invalid_union") return "it must be text, a number, true or false";
  if (issue.code === "too_small" || issue.code === "too_big") {
    const bound = issue.code === "too_small" ? `at least ${issue.minimum}` : `at most ${issue.maximum}`;
    if (issue.origin === "int") return `it must be ${bound}`;
    return `it must have ${bound} ${issue.origin === "string" ? "characters" : "entries"}`;
  }
  return issue.message.toLowerCase();
}
