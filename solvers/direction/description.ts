import type { Options, OptionValues } from "../../model/options";
import type { StudyDescription } from "../../model/study";
import { STRANDS_SHEET } from "./sheets";

const options = {
  change: {
    kind: "choice",
    label: "What may change",
    help: "Either way, every site must be able to send to every other.",
    choices: [
      { value: "reverse", label: "Reverse links", help: "Each single-strand link keeps one direction." },
      {
        value: "two-way",
        label: "Make links two-way",
        help: "Adds a second strand. This plans for the intact network, not for cuts.",
      },
    ],
    default: "reverse",
  },
  cuts: {
    kind: "integer",
    label: "Cuts to survive",
    help: "All sites must still reach each other when any this many links are cut at once.",
    min: 0,
    max: 5,
    default: 1,
    shownWhen: { option: "change", is: ["reverse"] },
  },
  allSingle: {
    kind: "flag",
    label: "Treat every link as single-strand",
    help: "Links that are not listed then run from their first site to their second.",
  },
} as const satisfies Options;

export type DirectionOptions = OptionValues<typeof options>;

const source = 'Cunningham and Frank, "A primal-dual algorithm for submodular flows"';

export const directionDescription: StudyDescription<typeof options> = {
  id: "direction",
  title: "Fibre direction",
  question: "Which way should single-strand fibres run to survive cuts, or which should become two-way?",
  section: "plan",
  group: "structure",
  action: "Choose directions",
  options,
  sheets: [STRANDS_SHEET],
  methods: [
    {
      id: "primal-dual",
      label: "Primal-dual",
      help: "Starts from directions that work, and settles one link at a time.",
      source,
    },
    {
      id: "cost-scaling",
      label: "Cost scaling",
      help: "The same, taking the costs one binary digit at a time. It has the better worst case.",
      source,
    },
  ],
  defaultSeconds: 60,
  example: ["direction", "sample:regional-operator"],
};
