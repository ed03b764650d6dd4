import type { Options } from "../../../model/options";
import type { Method } from "../../../model/study";

const SOURCE =
  'Fleischer, Meyerson, Saniee, Shepherd and Srinivasan, "A scalable algorithm for the minimum expected cost restorable flow problem"';

export const restorableMethods: readonly Method[] = [
  {
    id: "restorable-lp",
    label: "Restorable flow, exact",
    help: "Solves the linear program over each demand's disjoint paths.",
    source: SOURCE,
  },
  {
    id: "restorable-approximation",
    label: "Restorable flow, approximate",
    help: "Finds the growth or the expected cost in the installed channels to a tolerance, in little memory.",
    source: SOURCE,
  },
];

const shownWhen = { option: "scheme", is: ["restorable"] };

export const restorableOptions = {
  goal: {
    kind: "choice",
    label: "Goal",
    help: "What restorable flow is asked for. The approximate method answers “Cheapest capacity” with the largest growth.",
    choices: [
      { value: "design", label: "Cheapest capacity" },
      { value: "growth", label: "Largest growth in the installed channels" },
      { value: "expected-cost", label: "Least expected cost in the installed channels" },
    ],
    default: "design",
    shownWhen,
  },
  budget: {
    kind: "number",
    label: "Budget",
    help: "The most that the grown traffic may be expected to cost.",
    min: 1e-6,
    max: 1e15,
    whenEmpty: "No limit",
    shownWhen: { option: "goal", is: ["growth"] },
  },
  dedicatedReservation: {
    kind: "flag",
    label: "Dedicated reservation",
    help: "Each demand keeps its own spare channels, spread over its paths, and shares none.",
    shownWhen,
  },
  disjointPaths: {
    kind: "integer",
    label: "Disjoint paths",
    help: "The most paths that a demand is given.",
    min: 2,
    max: 10,
    default: 4,
    advanced: true,
    shownWhen,
  },
  tolerance: {
    kind: "number",
    label: "Tolerance",
    help: "How far the approximate method may stay from its bound, as a share of it.",
    min: 0.001,
    max: 0.5,
    default: 0.02,
    advanced: true,
    shownWhen,
  },
} as const satisfies Options;
