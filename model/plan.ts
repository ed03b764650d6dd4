/** What a solver decides. One shape for all, so that the map, failure replay and reports work on any plan. */
import { z } from "zod";
import type { CapacityPlan } from "./capacity-plan";
import type { FlexPlan } from "./flex-plan";
import type { ThinningPlan } from "./thinning-plan";

export const lightpathSchema = z.object({
  demand: z.string(),
  /** Which of the demand's circuits, from 0. */
  circuit: z.int().nonnegative(),
  role: z.enum(["working", "protection"]),
  /** In order from the demand's `a` to its `b`. */
  links: z.array(z.string()),
  /** From 0. */
  channel: z.int().nonnegative(),
});

export const BLOCK_REASONS = {
  "no-route": "No route joins the two sites",
  "no-disjoint-route": "No two routes are as separate as its protection class requires",
  "no-spectrum": "No channel is free along the whole of any route",
  "no-reach": "No transceiver mode reaches that far",
  latency: "No route is short enough for its latency limit",
  constraints: "No route keeps to the sites and links that it must pass or avoid",
  "not-placed": "The method found no place for it, though there may be one",
} as const;

export type BlockReason = keyof typeof BLOCK_REASONS;

export const blockedSchema = z.object({
  demand: z.string(),
  /** How many of the demand's circuits are not carried. */
  circuits: z.int().positive(),
  reason: z.enum(Object.keys(BLOCK_REASONS) as BlockReason[]),
  /** The reason for this demand in a planner's words, naming the bottleneck where one is known. */
  detail: z.string().optional(),
});

export const planSchema = z.object({
  lightpaths: z.array(lightpathSchema),
  blocked: z.array(blockedSchema),
  /** The channels that the plan assumes on every link, where that is not what the links have. */
  channels: z.int().nonnegative().optional(),
  /** Likewise, but only for links that state no count of their own. */
  defaultChannels: z.int().nonnegative().optional(),
  /** A transceiver mode reaches over every lightpath. Whatever moves or adds one later keeps it so. */
  withinReach: z.boolean().optional(),
});

export type Lightpath = z.infer<typeof lightpathSchema>;
export type Blocked = z.infer<typeof blockedSchema>;
export type Plan = z.infer<typeof planSchema> & {
  /** In a protection design, which has no lightpaths. */
  capacity?: CapacityPlan;
  /** In a plan for fading links, which has no lightpaths either. */
  thinning?: ThinningPlan;
  /** In a plan on the flexible grid, in place of lightpaths. Its `blocked` counts circuits at the line rate, rounded up. */
  flex?: FlexPlan;
};
