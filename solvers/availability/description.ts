import type { Options, OptionValues } from "../../model/options";
import type { StudyDescription } from "../../model/study";
import { REACH_OPTION, RECOVERY_OPTION } from "../../model/what-if";
import { EQUIPMENT_SHEETS } from "../optics/sheets";

const options = {
  recovery: RECOVERY_OPTION,
  reach: REACH_OPTION,
  run: {
    kind: "run",
    study: ["rwa", "rsa"],
    label: "Plan",
    help: "The plan whose availability is worked out.",
    defaultsToLatest: true,
    whenEmpty: "The latest, or a quick one",
  },
  excludeEndSites: {
    kind: "flag",
    label: "Leave out end sites",
    help: "Time when one of a demand's own two sites is down does not count against it.",
  },
  precision: {
    kind: "number",
    label: "Precision",
    help: "Failures are replayed until every demand's downtime is known this closely and every target is decided.",
    unit: "min/year",
    min: 0,
    max: 100_000,
    default: 0.5,
    advanced: true,
    shownWhen: { option: "recovery", is: ["restore"] },
  },
} as const satisfies Options;

export type AvailabilityOptions = OptionValues<typeof options>;

export const availabilityDescription: StudyDescription<typeof options> = {
  id: "availability",
  title: "Availability",
  question: "How many minutes a year is each demand down, and which miss their target?",
  section: "failures",
  isAnalysis: true,
  action: "Work out availability",
  replaysScenario: true,
  options,
  sheets: EQUIPMENT_SHEETS,
  methods: [
    {
      id: "bounded",
      label: "Exact with bounds",
      help: "Exact for planned routes. Restoration is replayed on the likeliest failures, and the rest is bounded.",
      source: null,
    },
  ],
  defaultSeconds: 10,
  example: ["availability", "sample:national-backbone"],
};
