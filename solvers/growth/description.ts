import type { Options, OptionValues } from "../../model/options";
import type { StudyDescription } from "../../model/study";

const options = {
  rate: {
    kind: "number",
    label: "Growth",
    help: "Every demand grows by this much, compounded.",
    unit: "% a year",
    min: 0,
    max: 100,
    default: 25,
  },
  years: {
    kind: "integer",
    label: "Horizon",
    help: "How far to look ahead. Today is year 0.",
    unit: "years",
    min: 1,
    max: 30,
    default: 10,
  },
  run: {
    kind: "run",
    study: "rwa",
    label: "Plan",
    help: "Its circuits stay where they are, and new ones are added around them.",
    defaultsToLatest: true,
    whenEmpty: "The latest, or a quick one",
  },
} as const satisfies Options;

export type GrowthOptions = OptionValues<typeof options>;

export const growthDescription: StudyDescription<typeof options> = {
  id: "growth",
  title: "Growth",
  question: "In which year does the first demand block, and which links run out first?",
  section: "failures",
  isAnalysis: true,
  action: "Project growth",
  options,
  methods: [
    {
      id: "year-by-year",
      label: "Year by year",
      help: "Adds each year's circuits by priority on the quickest free routes, then tries replanning the years that block.",
      source: null,
    },
  ],
  defaultSeconds: 10,
  example: ["growth", "sample:national-backbone", "--rate", "20", "--time", "4"],
};
