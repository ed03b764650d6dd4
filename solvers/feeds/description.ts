import type { Options, OptionValues } from "../../model/options";
import type { StudyDescription } from "../../model/study";
import { formatNumber } from "../../model/units";
import { BESIDE_PLAN_OPTION } from "../spare-channels";
import { FEED_SHEETS } from "./sheets";

const options = { plan: BESIDE_PLAN_OPTION } as const satisfies Options;

export type FeedsOptions = OptionValues<typeof options>;

const SOURCE =
  'Fleischer, Iwata and McCormick, "A faster capacity scaling algorithm for minimum cost submodular flow"';

/** Sites and data centres together, for the methods that would be too slow on more. */
export const MOST_NODES: Readonly<Record<string, number>> = {
  scaling: 200,
  strong: 40,
  "strong-exact": 40,
  "push-relabel": 2500,
};

export const feedsDescription: StudyDescription<typeof options> = {
  id: "feeds",
  title: "Feeds",
  question: "Which data centres should feed which sites, at least cost and within their caps?",
  section: "plan",
  group: "traffic",
  action: "Find the cheapest feeds",
  options,
  sheets: FEED_SHEETS,
  methods: [
    {
      id: "auto",
      label: "Automatic",
      help: "Shortest paths to all sites, filled together. Suits networks of any size.",
      source: null,
    },
    {
      id: "paths",
      label: "Successive shortest paths",
      help: "Fills one cheapest path at a time.",
      source: `${SOURCE}, §4, after Fujishige`,
    },
    {
      id: "scaling",
      label: "Capacity scaling",
      help: `Sends large amounts first. For up to ${MOST_NODES.scaling} sites and data centres.`,
      source: `${SOURCE}, §5`,
    },
    {
      id: "strong",
      label: "Strongly polynomial scaling",
      help: `Its steps are bounded whatever the amounts and costs. For comparison, on up to ${MOST_NODES.strong} sites and data centres.`,
      source: `${SOURCE}, §6`,
    },
    {
      id: "strong-exact",
      label: "Strongly polynomial, with exact cuts",
      help: "The same, started from maximum mean cuts.",
      source: `${SOURCE}, §6.1`,
    },
    {
      id: "push-relabel",
      label: "Push/relabel",
      help: `Settles large cost differences first. For up to ${formatNumber(MOST_NODES["push-relabel"], 0)} sites and data centres.`,
      source:
        'Fujishige and Zhang, "A push/relabel framework for submodular flows and its refinement for 0-1 submodular flows"',
    },
  ],
  defaultSeconds: 60,
  example: ["feeds", "sample:regional-operator"],
};
