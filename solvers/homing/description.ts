import type { Options, OptionValues } from "../../model/options";
import type { StudyDescription } from "../../model/study";
import { HOMES_SHEET, HUBS_SHEET, LIMITS_SHEET, UPLINKS_SHEET } from "./sheets";

const options = {
  homes: {
    kind: "integer",
    label: "Homes per site",
    help: "How many hubs each site connects to. They must lie in different risk zones.",
    min: 1,
    max: 8,
    default: 2,
  },
  nearest: {
    kind: "integer",
    label: "Nearest hubs to consider",
    help: "For sites with no candidate uplinks listed. Never fewer than the site's homes.",
    min: 1,
    max: 20,
    default: 4,
  },
} as const satisfies Options;

export type HomingOptions = OptionValues<typeof options>;

const source =
  'Fujishige and Zhang, "A push/relabel framework for submodular flows and its refinement for 0-1 submodular flows"';

export const homingDescription: StudyDescription<typeof options> = {
  id: "homing",
  title: "Dual homing",
  question: "Which hubs should each access site connect to, at least cost and within their ports?",
  section: "plan",
  group: "structure",
  action: "Choose uplinks",
  options,
  sheets: [HUBS_SHEET, LIMITS_SHEET, UPLINKS_SHEET, HOMES_SHEET],
  methods: [
    {
      id: "auto",
      label: "Best for the size",
      help: "The hybrid for small networks, and the linear program for others. All methods are exact.",
      source: null,
    },
    {
      id: "hybrid",
      label: "0-1 hybrid",
      help: "Cost scaling with a few relabels, then shortest paths.",
      source,
    },
    {
      id: "push-relabel",
      label: "Push/relabel",
      help: "Cost scaling with pushes and relabels alone.",
      source,
    },
    { id: "lp", label: "Linear program", help: "Solved by HiGHS; its answer is always whole.", source: null },
  ],
  defaultSeconds: 60,
  example: ["homing", "sample:regional-operator"],
};
