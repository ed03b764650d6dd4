import type { Options, OptionValues } from "../../model/options";
import type { StudyDescription } from "../../model/study";
import { BESIDE_PLAN_OPTION } from "../spare-channels";
import { HUBS_SHEET, SITES_SHEET, SUBSCRIBERS_SHEET, TENANTS_SHEET } from "./sheets";

const when = (shared: string) => ({ option: "share", is: [shared] });

const options = {
  share: {
    kind: "choice",
    label: "Share",
    help: "What is divided, and among whom.",
    choices: [
      { value: "hub", label: "Bandwidth from a hub", help: "Among sites, over the network's links." },
      { value: "channel", label: "One access channel", help: "Among subscribers; a theoretical ceiling." },
      { value: "cost", label: "A system's cost", help: "Among tenants; no group pays more than alone." },
    ],
    default: "hub",
  },
  plan: { ...BESIDE_PLAN_OPTION, shownWhen: when("hub") },
  bandwidth: {
    kind: "number",
    label: "Channel width",
    help: "The signal bandwidth that the subscribers share.",
    unit: "GHz",
    min: 0.001,
    max: 10_000,
    default: 25,
    shownWhen: when("channel"),
  },
  noise: {
    kind: "number",
    label: "Receiver noise",
    help: "The noise power across the whole channel.",
    unit: "dBm",
    min: -80,
    max: 0,
    default: -38,
    shownWhen: when("channel"),
  },
  fibreLoss: {
    kind: "number",
    label: "Fibre loss",
    help: "Of each subscriber's fibre.",
    unit: "dB/km",
    min: 0,
    max: 0.5,
    default: 0.22,
    shownWhen: when("channel"),
  },
  baseCost: {
    kind: "number",
    label: "Cost of 100 Gb/s",
    help: "What a system for 100 Gb/s costs, in the network's currency.",
    min: 0.001,
    max: 1e9,
    default: 10_000,
    shownWhen: when("cost"),
  },
  costExponent: {
    kind: "number",
    label: "Cost growth",
    help: "Cost grows as demand to this power. At 0.5, four times the demand costs twice as much.",
    min: 0.05,
    max: 0.99,
    default: 0.5,
    shownWhen: when("cost"),
  },
  fairness: {
    kind: "number",
    label: "Fairness",
    help: "At 1, shares follow the weights in proportion. Higher values even them out; lower ones favour the heavy.",
    min: 0.1,
    max: 100,
    default: 1,
    advanced: true,
  },
} as const satisfies Options;

export type FairSharesOptions = OptionValues<typeof options>;

const SOURCE =
  'Wan, Wang, Yuan, Zhang and Mao, "Fair rate allocation over a generalized symmetric polymatroid with box constraints"';

export const fairSharesDescription: StudyDescription<typeof options> = {
  id: "fair-shares",
  title: "Fair shares",
  question: "How should a hub's bandwidth, an access channel or a cost be shared fairly?",
  section: "plan",
  group: "sharing",
  action: "Find fair shares",
  options,
  sheets: [HUBS_SHEET, SITES_SHEET, SUBSCRIBERS_SHEET, TENANTS_SHEET],
  methods: [
    {
      id: "auto",
      label: "Automatic",
      help: "Decomposition for a hub; divide and conquer for a channel or a cost.",
      source: null,
    },
    {
      id: "decomposition",
      label: "Refined decomposition",
      help: "Splits the users at the worst bottleneck, again and again.",
      source: `${SOURCE}, §IV`,
    },
    {
      id: "divide",
      label: "Divide and conquer",
      help: "The same in quadratic time, for a channel or a cost only.",
      source: `${SOURCE}, §V`,
    },
  ],
  defaultSeconds: 60,
  example: ["fair-shares", "sample:regional-operator"],
};
