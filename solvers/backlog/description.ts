import type { Options, OptionValues } from "../../model/options";
import type { StudyDescription } from "../../model/study";
import { BESIDE_PLAN_OPTION } from "../spare-channels";
import { BACKLOG_SHEETS, DEFAULT_SHARE_PERCENT } from "./sheets";

const options = {
  deadline: {
    kind: "number",
    label: "Deadline",
    help: "Nothing may be left waiting after this many hours.",
    unit: "h",
    min: 0.01,
    max: 100_000,
    default: 24,
  },
  share: {
    kind: "number",
    label: "Share of free capacity",
    help: "How much of each link's free channels the transfers may use. Link windows override it.",
    unit: "%",
    min: 0,
    max: 100,
    default: DEFAULT_SHARE_PERCENT,
  },
  linkPrice: {
    kind: "number",
    label: "Price per TB and link",
    help: "In the network's currency, on every link that data crosses. A small price keeps routes short.",
    min: 0,
    max: 1e9,
    default: 0.05,
  },
  plan: BESIDE_PLAN_OPTION,
  routing: {
    kind: "choice",
    label: "Routes",
    help: "For transfers with no fixed route.",
    choices: [
      { value: "auto", label: "Automatic", help: "Any routes, unless the network is too large for that." },
      { value: "any", label: "Any", help: "A transfer may split, and change its routes over time." },
      { value: "shortest", label: "Shortest", help: "Each keeps to one route with the fewest links." },
    ],
    default: "auto",
    advanced: true,
  },
  tolerance: {
    kind: "number",
    label: "Tolerance",
    help: "How far above the least possible cost the schedule may be.",
    unit: "%",
    min: 0.001,
    max: 100,
    default: 1,
    advanced: true,
  },
  allowance: {
    kind: "number",
    label: "Further allowance",
    help: "A cost allowed on top of the tolerance. It sets the shortest interval.",
    min: 1e-9,
    max: 1e15,
    whenEmpty: "The tolerance's share of a first estimate",
    advanced: true,
    shownWhen: { option: "method", is: ["doubling"] },
  },
  allBounds: {
    kind: "flag",
    label: "Compare the lower bounds",
    help: "Also works out the step, secant and midpoint bounds, where they apply.",
    advanced: true,
  },
} as const satisfies Options;

export type BacklogOptions = OptionValues<typeof options>;

const SOURCE =
  'Fleischer and Sethuraman, "Efficient algorithms for separated continuous linear programs: the multicommodity flow problem with holding costs and extensions"';

export const backlogDescription: StudyDescription<typeof options> = {
  id: "backlog",
  title: "Backlog",
  question: "In what order and by which routes is a data backlog cleared at least cost?",
  section: "plan",
  group: "traffic",
  action: "Schedule the transfers",
  options,
  sheets: BACKLOG_SHEETS,
  methods: [
    {
      id: "auto",
      label: "Adaptive grid",
      help: "Splits time only where the schedule and the midpoint bound differ. Suits any data.",
      source: `${SOURCE}, §4.1, remarks 2 and 3, with a stronger bound`,
    },
    {
      id: "secant",
      label: "Adaptive grid, secant bound",
      help: "The same with the secant bound. Only for data that does not change over time.",
      source: `${SOURCE}, §3.3 and §4.1, remarks 2 and 3`,
    },
    {
      id: "doubling",
      label: "Doubling grid",
      help: "One fine grid whose accuracy is known beforehand. Much slower.",
      source: `${SOURCE}, §4.1 and §5.1`,
    },
  ],
  defaultSeconds: 60,
  example: ["backlog", "sample:regional-operator"],
};
