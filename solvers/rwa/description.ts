import { MAX_CHANNELS } from "../../model/network";
import type { Options, OptionValues } from "../../model/options";
import type { StudyDescription } from "../../model/study";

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
} as const satisfies Options;

export type RwaOptions = OptionValues<typeof options>;

export const rwaDescription: StudyDescription<typeof options> = {
  id: "rwa",
  title: "Wavelengths",
  question: "Which route and channel should each circuit take?",
  options,
  methods: [
    {
      id: "price-guided",
      label: "Price-guided search",
      help: "Prices each link by its scarcity, then searches for the plan that uses scarce links best.",
      source: null,
    },
  ],
  defaultSeconds: 10,
  example: ["rwa", "sample:first-steps", "--objective", "fewest-channels", "--time", "3"],
};
