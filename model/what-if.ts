/** The live question "what if this fails?", and its answer. */
import { z } from "zod";
import type { ChoiceOption, FlagOption } from "./options";
import { scenarioSchema } from "./scenario";
import type { ResultView } from "./view";

export const RECOVERY_OPTION = {
  kind: "choice",
  label: "Recovery",
  help: "What the network does about a failure.",
  choices: [
    { value: "none", label: "None", help: "Whatever is hit is lost." },
    {
      value: "protection",
      label: "Protection",
      help: "Circuits switch to the protection that was planned for them.",
    },
    {
      value: "restore",
      label: "Restoration",
      help: "Protection first; the rest are rerouted by priority on channels that are free.",
    },
  ],
  default: "protection",
} as const satisfies ChoiceOption;

export const REACH_OPTION = {
  kind: "flag",
  label: "Respect reach",
  help: "A transceiver mode must reach over each new route. That always holds for flex-grid plans and plans made within reach.",
  shownWhen: { option: "recovery", is: ["restore"] },
} as const satisfies FlagOption;

export type Recovery = (typeof RECOVERY_OPTION.choices)[number]["value"];

export const recoveryLabel = (recovery: Recovery) =>
  RECOVERY_OPTION.choices.find(({ value }) => value === recovery)!.label;

/** Reach plays a part in restoration alone. */
export function asksForReach({ recovery, reach }: { recovery: Recovery; reach?: boolean }): boolean {
  return recovery === "restore" && reach === true;
}

export const whatIfSchema = z.object({
  scenario: scenarioSchema,
  recovery: z.enum(RECOVERY_OPTION.choices.map(({ value }) => value)),
  reach: z.boolean().optional(),
  /** The run whose plan is replayed. Without one, a quick plan is made. */
  runId: z.int().optional(),
  /** Also list the demands that the failure does not touch. */
  listUnaffected: z.boolean().default(false),
});

export type WhatIf = z.infer<typeof whatIfSchema>;

/** `end-failed`: one of its own two sites is down, so no network could carry it. */
export type Fate = "switched" | "restored" | "lost" | "end-failed";

export interface WhatIfAnswer {
  view: ResultView;
  /** Which plan was replayed, in a sentence. */
  planNote: string;
  /** Each affected demand with the worst fate of its circuits: the worst and largest first. */
  fates: { a: string; b: string; fate: Fate }[];
  /** The plan has its own rule for degraded links, so the choice of recovery plays no part. */
  followsRule?: boolean;
  /** The plan's restoration respects reach whether or not that is asked. */
  alwaysInReach?: boolean;
}
