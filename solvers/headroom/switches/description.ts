import type { Options, OptionValues } from "../../../model/options";
import type { StudyDescription } from "../../../model/study";
import { BESIDE_PLAN_OPTION } from "../../spare-channels";
import { TERMINALS_SHEET } from "../sheets";
import { SWITCHES_SHEET } from "./sheets";

const options = {
  otherSwitches: {
    kind: "integer",
    label: "Size of unlisted switches",
    help: "The free capacity at sites that are neither in the table of switches nor data centres.",
    unit: "channels",
    min: 0,
    max: 1e6,
    whenEmpty: "Half of what its links could pass",
  },
  upgrade: {
    kind: "integer",
    label: "Upgrade size",
    help: "What an upgrade adds to a switch. Each limiting switch is tried with this much more.",
    unit: "channels",
    min: 1,
    max: 1e6,
    default: 10,
  },
  price: {
    kind: "number",
    label: "Earnings per channel",
    help: "What a channel between two data centres earns, in the units of the links' costs. Traffic that adds more cost than this is left out.",
    min: 0,
    max: 1e9,
    whenEmpty: "Carry all that fits",
  },
  plan: BESIDE_PLAN_OPTION,
  trials: {
    kind: "integer",
    label: "Upgrades to try",
    help: "The most switches to try, those that limit most first. Each is one more solve.",
    min: 0,
    max: 50,
    default: 10,
    advanced: true,
  },
} as const satisfies Options;

export type SwitchHeadroomOptions = OptionValues<typeof options>;

const SOURCE =
  'Hirai and Ikeda, "A cost-scaling algorithm for minimum-cost node-capacitated multiflow problem"';

export const switchHeadroomDescription: StudyDescription<typeof options> = {
  id: "switch-headroom",
  title: "Switch headroom",
  question: "How much traffic can the data centres exchange, and which switch should be upgraded?",
  section: "plan",
  group: "sharing",
  action: "Find the switch headroom",
  options,
  sheets: [TERMINALS_SHEET, SWITCHES_SHEET],
  methods: [
    {
      id: "scaling",
      label: "Cost scaling",
      help: "Settles large cost differences first. Exact, in whole and half channels.",
      source: `${SOURCE}, §3.5`,
    },
    {
      id: "descent",
      label: "Steepest descent",
      help: "Moves the prices one unit at a time. For comparison, where costs and the earnings per channel are small whole numbers.",
      source: `${SOURCE}, §3.4`,
    },
  ],
  defaultSeconds: 60,
  example: ["switch-headroom", "sample:regional-operator"],
};
