import type { Options, OptionValues } from "../../model/options";
import type { StudyDescription } from "../../model/study";
import { RECOVERY_OPTION } from "../../model/what-if";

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
  run: {
    kind: "run",
    label: "Plan",
    help: "The run whose plan is put to the test.",
    defaultsToLatest: true,
    whenEmpty: "The latest plan, or a quick one",
  },
} as const satisfies Options;

export type FailuresOptions = OptionValues<typeof options>;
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
  methods: [{ id: "replay", label: "Replay", help: "Replays the plan under each failure.", source: null }],
  defaultSeconds: 60,
  example: ["failures", "sample:national-backbone", "--sweep", "links", "--recovery", "restore"],
};
