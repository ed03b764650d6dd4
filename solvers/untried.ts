/** Circuits that a plan leaves out only because its time ran out. They may well fit, and a refit tries them. */
import type { Blocked, Plan } from "../model/plan";
import { counted } from "../model/units";

export const ROUTE_UNSOUGHT = "The run ended before a route was sought";
export const CHANNEL_UNSOUGHT = "The run ended before a channel was sought";

export function isUntried({ reason, detail }: Blocked): boolean {
  return reason === "not-placed" && (detail === ROUTE_UNSOUGHT || detail === CHANNEL_UNSOUGHT);
}

export function circuitsUntried({ blocked }: Pick<Plan, "blocked">): number {
  return blocked.reduce((sum, entry) => sum + (isUntried(entry) ? entry.circuits : 0), 0);
}

/** For a result that is worked out on such a plan. */
export function lateCaveat(untried: number): string | undefined {
  if (untried === 0) return undefined;
  return `The time ran out before the plan was complete. This result leaves out ${counted(untried, "untried circuit")}, so the truth may be worse. Allow more time, or plan wavelengths first.`;
}
