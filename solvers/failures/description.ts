import type { Options, OptionValues } from "../../model/options";
import type { StudyDescription } from "../../model/study";
import { REACH_OPTION, RECOVERY_OPTION } from "../../model/what-if";
import { EQUIPMENT_SHEETS } from "../optics/sheets";

const options = {
  sweep: {
    kind: "choice",
    label: "Fail in turn",
    help: "The failures to try, one after another.",
    choices: [
      { value: "links", label: "Every link" },
      { value: "sites", label: "Every site" },
      { value: "risks", label: "Every risk group" },
      { value: "link-pairs", label: "Every pair of links" },
    ],
    default: "links",
  },
  recovery: RECOVERY_OPTION,
  reach: REACH_OPTION,
  run: {
    kind: "run",
    label: "Plan",
    help: "The run whose plan is put to the test.",
    defaultsToLatest: true,
    whenEmpty: "The latest plan, or a quick one",
  },
} as const satisfies Options;

type Values = OptionValues<typeof options>;

export type FailuresOptions = Omit<Values, "reach"> & Partial<Values>;
export type Sweep = FailuresOptions["sweep"];

export const failuresDescription: StudyDescription<typeof options> = {
  id: "failures",
  title: "Failure sweep",
  question: "Which failures hurt most, and which links fill up?",
  section: "failures",
  isAnalysis: true,
  action: "Sweep failures",
  replaysScenario: true,
  options,
  sheets: EQUIPMENT_SHEETS,
  methods: [{ id: "replay", label: "Replay", help: "Replays the plan under each failure.", source: null }],
  defaultSeconds: 60,
  example: ["failures", "sample:national-backbone", "--sweep", "links", "--recovery", "restore"],
};
