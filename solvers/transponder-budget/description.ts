import type { Options, OptionValues } from "../../model/options";
import type { StudyDescription } from "../../model/study";
import { REGIONS_SHEET, RUNS_SHEET } from "./sheets";

const forSandwich = { option: "method", is: ["sandwich"] } as const;

const options = {
  budget: {
    kind: "integer",
    label: "Budget",
    help: "In transponder pairs, or in the units of the regions' prices.",
    min: 0,
    max: 1e9,
    whenEmpty: "Two thirds of what the regions could use",
  },
  objective: {
    kind: "choice",
    label: "Leave least traffic unserved",
    help: "What the split is judged by.",
    choices: [
      { value: "total", label: "In all regions together" },
      { value: "worst", label: "In the worst region" },
    ],
    default: "total",
  },
  mostRuns: {
    kind: "integer",
    label: "Most design runs",
    help: "A design run plans one region with one number of pairs. After so many, the study ends with its best split and a bound.",
    min: 1,
    max: 1e6,
    whenEmpty: "No limit",
    advanced: true,
  },
  runSeconds: {
    kind: "number",
    label: "Time for one design run",
    help: "A run cut short gives its best design and a bound, which widens the final gap.",
    unit: "s",
    min: 0.01,
    max: 86_400,
    default: 2,
    advanced: true,
  },
  tolerance: {
    kind: "number",
    label: "Tolerance",
    help: "The study ends once its split is within this of the best.",
    unit: "Gb/s",
    min: 0,
    max: 1e12,
    default: 0,
    advanced: true,
    shownWhen: forSandwich,
  },
  rule: {
    kind: "choice",
    label: "Next design run",
    help: "How the sandwich chooses it.",
    choices: [
      { value: "restricted", label: "Least certain in the hopeful or the safe split" },
      { value: "disputed", label: "Least certain where those splits differ" },
      { value: "widest", label: "Least certain of all" },
      { value: "random", label: "At random" },
    ],
    default: "restricted",
    advanced: true,
    shownWhen: forSandwich,
  },
  bounds: {
    kind: "choice",
    label: "Between design runs, assume",
    help: "Diminishing returns save runs, but designs often break them, so the best split may be missed.",
    choices: [
      { value: "monotone", label: "No particular shape" },
      { value: "convex", label: "Diminishing returns" },
    ],
    default: "monotone",
    advanced: true,
    shownWhen: { option: "method", is: ["sandwich", "one-opt", "prescient"] },
  },
  start: {
    kind: "choice",
    label: "First split",
    help: "Where the first design runs are made.",
    choices: [
      { value: "uniform", label: "Even" },
      { value: "informed", label: "In proportion to traffic" },
    ],
    default: "informed",
    advanced: true,
    shownWhen: { option: "method", is: ["sandwich", "one-opt"] },
  },
} as const satisfies Options;

export type BudgetOptions = OptionValues<typeof options>;

const SOURCE =
  'ten Eikelder and van Amerongen, "Resource allocation problems with expensive function evaluations"';

export const budgetDescription: StudyDescription<typeof options> = {
  id: "budget",
  title: "Transponder budget",
  question: "How should a budget of transponders be split among regions?",
  section: "plan",
  group: "sharing",
  action: "Split the budget",
  options,
  sheets: [REGIONS_SHEET, RUNS_SHEET],
  methods: [
    {
      id: "sandwich",
      label: "Sandwich",
      help: "Runs designs until a hopeful and a safe estimate meet, which proves the split the best.",
      source: `${SOURCE}, §2.4`,
    },
    {
      id: "one-opt",
      label: "1-Opt",
      help: "Moves one pair at a time between regions. Exact only under diminishing returns.",
      source: `${SOURCE}, §2.3`,
    },
    {
      id: "myopic",
      label: "Myopic",
      help: "Gives each pair to the region that gains most at once. Exact only under diminishing returns.",
      source: `${SOURCE}, Appendix C.1`,
    },
    {
      id: "prescient",
      label: "Prescient",
      help: "The same, but also weighs what a region would gain from all the pairs left.",
      source: `${SOURCE}, Appendix C.2`,
    },
  ],
  defaultSeconds: 120,
  example: ["budget", "sample:regional-operator"],
};
