import type { Options, OptionValues } from "../../model/options";
import type { StudyDescription } from "../../model/study";

const options = {
  survive: {
    kind: "choice",
    label: "Survive the loss of",
    help: "The single failures after which every demand should still have a route.",
    choices: [
      { value: "links", label: "Any link" },
      { value: "sites", label: "Any link or site" },
      { value: "risks", label: "Any link, site or risk group" },
    ],
    default: "risks",
  },
  candidates: {
    kind: "choice",
    label: "Choose from",
    help: "The links that may be built.",
    choices: [
      { value: "both", label: "My candidates and proposed links" },
      { value: "mine", label: "My candidates", help: "Links marked as candidates." },
      { value: "proposed", label: "Proposed links", help: "Between nearby sites and around weak points." },
    ],
    default: "both",
  },
  budget: {
    kind: "number",
    label: "Budget",
    help: "In the project's currency. With a budget, the most traffic is protected that it can pay for.",
    min: 0,
    max: 1e15,
    whenEmpty: "Fix everything",
  },
  nearby: {
    kind: "integer",
    label: "Proposals per site",
    help: "Links are proposed from each site to this many of the nearest that it has no link to.",
    min: 0,
    max: 20,
    default: 4,
    advanced: true,
    shownWhen: { option: "candidates", is: ["both", "proposed"] },
  },
} as const satisfies Options;

export type FixOptions = OptionValues<typeof options>;

export const fixDescription: StudyDescription<typeof options> = {
  id: "fix",
  title: "Fix",
  question: "Which new links remove the single points of failure most cheaply?",
  section: "failures",
  action: "Find the cheapest fix",
  // It must see the links that a scenario holds down, so that new links do not take their ids.
  replaysScenario: true,
  options,
  methods: [
    {
      id: "cuts",
      label: "Cut covering",
      help: "An integer program that asks for a new link across each cut, with cuts added in rounds.",
      source: null,
    },
  ],
  defaultSeconds: 10,
  example: ["fix", "sample:national-backbone"],
};
