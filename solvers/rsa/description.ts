import type { Options, OptionValues } from "../../model/options";
import type { StudyDescription } from "../../model/study";
import { EQUIPMENT_SHEETS } from "../optics/sheets";

export const DEFAULT_METHOD = "price-guided";
export const FIRST_FIT = "first-fit";
export const MAX_SLOTS = 100_000;

const options = {
  objective: {
    kind: "choice",
    label: "Goal",
    help: "What the plan should be best at.",
    choices: [
      {
        value: "most-traffic",
        label: "Most traffic",
        help: "Carry as much traffic as the installed spectrum allows.",
      },
      {
        value: "least-spectrum",
        label: "Least spectrum",
        help: "Carry all traffic in as narrow a band as possible.",
      },
      {
        value: "least-cost",
        label: "Least cost",
        help: "Carry all traffic with the cheapest transceivers and regenerators.",
      },
    ],
    default: "most-traffic",
  },
  slots: {
    kind: "integer",
    label: "Slots per link",
    help: "Plan as if every link had this many slots of 12.5 GHz. The C band has 384.",
    min: 1,
    max: MAX_SLOTS,
    whenEmpty: "As installed",
  },
  regenerators: {
    kind: "integer",
    label: "Extra regenerators",
    help: "How many more regenerators than its demand needs a carrier may have, for a detour or a faster mode.",
    min: 0,
    max: 8,
    default: 0,
  },
  routes: {
    kind: "integer",
    label: "Routes per demand",
    help: "How many shortest routes first fit tries. The search starts from its plan, and finds further routes.",
    min: 1,
    max: 50,
    default: 5,
    advanced: true,
  },
} as const satisfies Options;

export type RsaOptions = OptionValues<typeof options>;
export type Goal = RsaOptions["objective"];

export const rsaDescription: StudyDescription<typeof options> = {
  id: "rsa",
  title: "Flex-grid",
  group: "optics",
  question: "Which transceiver mode, route and spectrum should each demand take?",
  section: "plan",
  followsProtectionClasses: true,
  action: "Plan flex-grid",
  options,
  sheets: EQUIPMENT_SHEETS,
  methods: [
    {
      id: DEFAULT_METHOD,
      label: "Price-guided search",
      help: "Prices each link's spectrum by its scarcity, then searches for the plan that uses scarce links best.",
      source: null,
    },
    {
      id: FIRST_FIT,
      label: "Shortest routes, first fit",
      help: "Largest demands first, each in the best mode that reaches, on the lowest free slots of a few shortest routes.",
      source: null,
    },
  ],
  defaultSeconds: 10,
  example: ["rsa", "sample:first-steps", "--objective", "least-spectrum", "--time", "3"],
};
