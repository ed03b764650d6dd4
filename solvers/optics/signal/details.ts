import type { Quality } from "../quality";
import type { PlanSegment } from "../segments";

export interface RouteSignal extends Quality {
  links: string[];
  sites: string[];
  mode: string;
}

export interface SignalDetails {
  grid: "fixed" | "flex";
  isQuickPlan: boolean;
  /** Lightpaths of the stored plan whose demand, route or mode is gone. */
  leftOut: number;
  /** Circuits that the plan itself does not carry. */
  blockedCircuits: number;
  /** Those of them for which its time ran out. */
  untriedCircuits?: number;
  /** Each route and mode once. */
  signals: RouteSignal[];
  /** `signal` is an index into `signals`. */
  segments: (Pick<PlanSegment, "demand" | "number" | "role" | "part" | "parts"> & { signal: number })[];
}
