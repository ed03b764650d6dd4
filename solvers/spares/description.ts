import type { Options, OptionValues } from "../../model/options";
import type { StudyDescription } from "../../model/study";
import { STOCK_SHEET } from "./sheets";

const forSpares = { option: "equipment", is: ["spares"] } as const;

const options = {
  moves: {
    kind: "integer",
    label: "Units to ship",
    help: "The most units that may move to another site.",
    min: 0,
    max: 10_000,
    default: 10,
  },
  equipment: {
    kind: "choice",
    label: "The units are",
    help: "Decides what a lack of them costs.",
    choices: [
      { value: "spares", label: "Spare cards", help: "Fewest failed cards waiting for a replacement." },
      { value: "pools", label: "Pooled regenerators or ports", help: "Least traffic turned away." },
    ],
    default: "spares",
  },
  failurePercent: {
    kind: "number",
    label: "Cards that fail in a year",
    help: "Of those in service.",
    unit: "%",
    min: 0,
    max: 100,
    default: 5,
    shownWhen: forSpares,
  },
  restockDays: {
    kind: "number",
    label: "Restocking time",
    help: "From using a spare until another takes its place.",
    unit: "days",
    min: 0,
    max: 730,
    default: 90,
    shownWhen: forSpares,
  },
} as const satisfies Options;

export type SparesOptions = OptionValues<typeof options>;

const SOURCE =
  'Minamikawa and Shioura, "Separable convex resource allocation problem with L1-distance constraint"';

export const sparesDescription: StudyDescription<typeof options> = {
  id: "spares",
  title: "Spares",
  question: "Where should spares sit if only a few can be shipped?",
  section: "plan",
  group: "sharing",
  action: "Place the spares",
  options,
  sheets: [STOCK_SHEET],
  methods: [
    {
      id: "warm-scaling",
      label: "Scaling, from today's stock",
      help: "Takes away the units least missed, then places them in ever smaller batches. Suits any stock.",
      source: `${SOURCE}, §3.2`,
    },
    {
      id: "warm-greedy",
      label: "Greedy, from today's stock",
      help: "Takes away the units least missed, then places them one at a time.",
      source: `${SOURCE}, §3.2`,
    },
    {
      id: "scaling",
      label: "Scaling, from empty shelves",
      help: "Places the whole stock in ever smaller batches.",
      source: `${SOURCE}, Algorithms 2 and 3, after Hochbaum`,
    },
    {
      id: "greedy",
      label: "Greedy, from empty shelves",
      help: "Places the whole stock one unit at a time.",
      source: `${SOURCE}, Algorithm 1`,
    },
  ],
  defaultSeconds: 60,
  example: ["spares", "sample:regional-operator"],
};
