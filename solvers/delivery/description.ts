import type { Options, OptionValues } from "../../model/options";
import type { StudyDescription } from "../../model/study";
import { FEED_SHEETS } from "../feeds/sheets";
import { BESIDE_PLAN_OPTION } from "../spare-channels";
import { RATIOS_SHEET } from "./sheets";

const options = {
  loss: {
    kind: "number",
    label: "Loss per link",
    help: "For links with no row in the table of delivery ratios.",
    unit: "%",
    min: 0,
    max: 99,
    default: 1,
  },
  plan: BESIDE_PLAN_OPTION,
  within: {
    kind: "number",
    label: "Accepted excess cost",
    help: "The approximation ends once its cost is proven within this much of the least.",
    min: 1e-9,
    max: 1e15,
    default: 0.1,
    advanced: true,
    shownWhen: { option: "method", is: ["approximate"] },
  },
} as const satisfies Options;

export type DeliveryOptions = OptionValues<typeof options>;

const source =
  'Eguchi, Fujishige and Takabatake, "A polynomial-time algorithm for the generalized independent-flow problem"';

export const deliveryDescription: StudyDescription<typeof options> = {
  id: "delivery",
  title: "Lossy delivery",
  question: "What must be sent, and by which routes, when links lose part of their traffic?",
  section: "plan",
  group: "traffic",
  action: "Plan the delivery",
  options,
  sheets: [RATIOS_SHEET, ...FEED_SHEETS],
  methods: [
    {
      id: "auto",
      label: "Automatic",
      help: "Exact circuit cancelling on small networks, and the linear program on others.",
      source: null,
    },
    {
      id: "exact",
      label: "Exact circuit cancelling",
      help: "Cancels costly circuits and purifies the flow until it is optimal, in exact fractions. For small networks.",
      source,
    },
    {
      id: "approximate",
      label: "Approximate circuit cancelling",
      help: "Cancels costly circuits until the cost is within a stated amount of the least. For small networks.",
      source,
    },
    {
      id: "submodular",
      label: "Generalised submodular flow",
      help: "The exact method with every site a source under one function. It costs the same, and is for comparison.",
      source,
    },
    {
      id: "lp",
      label: "Linear program",
      help: "Solved by HiGHS in floating point. For networks of any size.",
      source: null,
    },
  ],
  defaultSeconds: 60,
  example: ["delivery", "sample:regional-operator"],
};
