/** Runs and scenarios side by side. */
import { z } from "zod";
import type { Network } from "./network";
import type { Plan } from "./plan";
import type { Run, RunSummary } from "./run";
import type { Scenario } from "./scenario";
import type { StudyDescription } from "./study";
import type { ResultView } from "./view";
import { whatIfSchema, type Recovery, type WhatIfAnswer } from "./what-if";

/** A stored run, or a saved scenario replayed on the project's latest plan. */
export const sideSchema = z.union([
  z.object({ run: z.int() }),
  z.object({ scenario: z.string(), recovery: whatIfSchema.shape.recovery.default("protection") }),
]);

export type Side = z.infer<typeof sideSchema>;

export const sideKey = (side: Side) => ("run" in side ? `run ${side.run}` : `scenario ${side.scenario}`);

export interface LoadedRun {
  summary: RunSummary;
  run: Run;
  /** Missing for a study that this version does not have. */
  study?: StudyDescription;
}

/** Traffic that a failure took off the route `from`, and the route that it found, if any. */
export interface Displaced {
  demand: string;
  gbps: number;
  from: string[];
  to: string[] | null;
}

export interface LoadedScenario {
  scenario: Scenario;
  recovery: Recovery;
  /** With its growth and new links. */
  network: Network;
  answer: WhatIfAnswer;
  /** The plan before the failure, and what that did to it. Not for a thinning plan, whose tunnels stay. */
  replayed?: { plan: Plan; displaced: Displaced[] };
}

export type LoadedSide = LoadedRun | LoadedScenario;

/** Each side against the first. */
export interface Comparison {
  view: ResultView;
  /** What the view's overlays and rows refer to: all that any side has. */
  network: Network;
}
