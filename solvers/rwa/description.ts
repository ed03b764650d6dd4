import { MAX_CHANNELS } from "../../model/network";
import type { Options, OptionValues } from "../../model/options";
import type { StudyDescription } from "../../model/study";
import { EQUIPMENT_SHEETS } from "../optics/sheets";
import { PAPER_METHODS, PAPER_OPTIONS } from "./methods/description";

export const DEFAULT_METHOD = "price-guided";

const options = {
  objective: {
    kind: "choice",
    label: "Goal",
    help: "What the plan should be best at.",
    choices: [
      {
        value: "most-traffic",
        label: "Most traffic",
        help: "Carry as many circuits as the installed channels allow.",
      },
      {
        value: "fewest-channels",
        label: "Fewest channels",
        help: "Carry every circuit in as few channels as possible.",
      },
    ],
    default: "most-traffic",
  },
  channels: {
    kind: "integer",
    label: "Channels per link",
    help: "Plan as if every link had this many channels.",
    min: 1,
    max: MAX_CHANNELS,
    whenEmpty: "As installed",
  },
  reach: {
    kind: "flag",
    label: "Respect reach",
    help: "A transceiver mode must reach over every route, without regeneration.",
  },
  run: {
    kind: "run",
    study: "rwa",
    label: "Keep in place",
    help: "That plan's lightpaths stay where they are, and new traffic is planned around them.",
    defaultsToLatest: false,
    whenEmpty: "Nothing: plan afresh",
  },
  work: {
    kind: "integer",
    label: "Work limit",
    help: "With the same seed and work limit, every machine finds the same plan, unless time runs out first. About 100 take a second.",
    unit: "million steps",
    min: 1,
    max: 100_000_000,
    whenEmpty: "Until the time limit",
    advanced: true,
    shownWhen: { option: "method", is: [DEFAULT_METHOD] },
  },
  ...PAPER_OPTIONS,
} as const satisfies Options;

type Values = OptionValues<typeof options>;

/** Other studies plan with the goal and the channels alone. */
export type RwaOptions = Pick<Values, "objective" | "channels"> & Partial<Values>;

export const rwaDescription: StudyDescription<typeof options> = {
  id: "rwa",
  title: "Wavelengths",
  question: "Which route and channel should each circuit take?",
  section: "plan",
  action: "Plan wavelengths",
  followsProtectionClasses: true,
  options,
  sheets: EQUIPMENT_SHEETS,
  methods: [
    {
      id: DEFAULT_METHOD,
      label: "Price-guided search",
      help: "Prices each link by its scarcity, then searches for the plan that uses scarce links best.",
      source: null,
    },
    ...PAPER_METHODS,
  ],
  defaultSeconds: 10,
  example: ["rwa", "sample:first-steps", "--objective", "fewest-channels", "--time", "3"],
};
