import type { Options, OptionValues } from "../../model/options";
import type { Method, StudyDescription } from "../../model/study";
import { CYCLE_OPTIONS, FIPP_METHODS, LINK_CYCLE_METHODS, SLOT_METHODS } from "./cycles/description";
import { directedMethods, directedOptions } from "./directed/description";
import { PATH_METHODS, PATH_OPTIONS } from "./paths/description";
import { restorableMethods, restorableOptions } from "./restorable/description";

/** Each `help` says when the scheme suits. */
export const SCHEMES = [
  {
    value: "shared-path",
    label: "Shared backup paths",
    help: "The usual choice for a mesh: one backup per route, on spare channels shared between routes that cannot fail together.",
  },
  {
    value: "dedicated",
    label: "Dedicated 1+1",
    help: "For the fastest, simplest recovery, where doubling the capacity is acceptable.",
  },
  {
    value: "failure-dependent",
    label: "Failure-dependent backups",
    help: "Saves a little on shared backups, if the network can tell which link failed.",
  },
  {
    value: "path-diversity",
    label: "Path diversity",
    help: "For traffic that can be split: a surplus is spread over several routes, and nothing is switched.",
  },
  {
    value: "restorable",
    label: "Restorable flow",
    help: "Where each demand must keep to a few fixed, disjoint routes.",
  },
  {
    value: "p-cycle",
    label: "p-Cycles",
    help: "Ring-like switching speed at near mesh cost: only the two ends of the cut act.",
  },
  {
    value: "fipp-cycle",
    label: "FIPP p-cycles",
    help: "Preconnected cycles that switch from end to end, with no need to locate the fault.",
  },
  { value: "ring", label: "Rings", help: "For equipment that can only protect the links of a ring." },
  {
    value: "directed-cycle",
    label: "Directed cycles",
    help: "For one-way, divisible traffic on links that grow in modules.",
  },
  {
    value: "global-rerouting",
    label: "Global rerouting",
    help: "A yardstick: the least that any scheme could need, if all traffic may move after a failure.",
  },
  { value: "none", label: "No protection", help: "A yardstick: cheapest routes and no spare channels." },
] as const;

export type SchemeId = (typeof SCHEMES)[number]["value"];

/** Compared with the others, but not something to build. */
export const YARDSTICKS: readonly SchemeId[] = ["none", "global-rerouting"];

export const CYCLE_SCHEMES: readonly SchemeId[] = ["p-cycle", "ring", "fipp-cycle", "directed-cycle"];

/** The first scheme of each is taken when the method is chosen without one of them. */
export const METHOD_FAMILIES: { methods: readonly Method[]; schemes: readonly SchemeId[] }[] = [
  { methods: PATH_METHODS, schemes: ["shared-path", "failure-dependent", "path-diversity"] },
  { methods: LINK_CYCLE_METHODS, schemes: ["p-cycle", "ring"] },
  { methods: SLOT_METHODS, schemes: ["p-cycle"] },
  { methods: FIPP_METHODS, schemes: ["fipp-cycle"] },
  { methods: directedMethods, schemes: ["directed-cycle"] },
  { methods: restorableMethods, schemes: ["restorable"] },
];

export const AUTO_METHOD = "auto";

const options = {
  scheme: {
    kind: "choice",
    label: "Scheme",
    help: "How traffic survives a failure.",
    choices: [
      {
        value: "compare",
        label: "Compare schemes",
        help: "Designs each scheme in a share of the time, and shows them side by side. Allow two minutes for 50 sites.",
      },
      ...SCHEMES,
    ],
    default: "shared-path",
  },
  failures: {
    kind: "choice",
    label: "Survive the loss of",
    help: "For several links that fail together, make them a risk group. Cycle schemes cover single links only.",
    choices: [
      { value: "links", label: "Any link" },
      { value: "sites", label: "Any link or site" },
      { value: "risks", label: "Any link or risk group" },
      { value: "all", label: "Any link, site or risk group" },
    ],
    default: "links",
  },
  withinInstalled: {
    kind: "flag",
    label: "Keep within the installed channels",
    help: "Otherwise links get what they need, and what must be added is listed.",
  },
  onlyAsked: {
    kind: "flag",
    label: "Protect only demands that ask",
    help: "Otherwise every demand is protected, whatever its class.",
  },
  routing: {
    kind: "choice",
    label: "Working routes",
    help: "Whether working routes may change to save spare channels.",
    choices: [
      {
        value: "auto",
        label: "As suits the scheme",
        help: "Cheapest routes for p-cycles, rings and FIPP cycles; otherwise chosen with the protection.",
      },
      { value: "fixed", label: "Cheapest routes" },
      { value: "joint", label: "Chosen with the protection" },
    ],
    default: "auto",
    advanced: true,
  },
  fractional: {
    kind: "flag",
    label: "Allow fractions of a channel",
    help: "Gives the relaxation: a bound rather than something to build.",
    advanced: true,
  },
  ...PATH_OPTIONS,
  ...CYCLE_OPTIONS,
  ...directedOptions,
  ...restorableOptions,
} as const satisfies Options;

export type ProtectionOptions = OptionValues<typeof options>;

export const protectionDescription: StudyDescription<typeof options> = {
  id: "protection",
  title: "Protection",
  question: "How many spare channels does each link need, so that traffic survives any failure?",
  section: "plan",
  action: "Design protection",
  options,
  methods: [
    {
      id: AUTO_METHOD,
      label: "Best for the scheme",
      help: "The method that gives the scheme's best design in the time.",
      source: null,
    },
    ...METHOD_FAMILIES.flatMap(({ methods }) => methods),
  ],
  defaultSeconds: 20,
  example: ["protection", "sample:first-steps", "--scheme", "shared-path", "--time", "3"],
};
