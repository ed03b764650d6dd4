import type { Options, OptionValues } from "../../model/options";
import type { StudyDescription } from "../../model/study";
import {
  BONUSES_SHEET,
  BUNDLES_SHEET,
  INTERWORKING_SHEET,
  MOST_MONEY,
  PAIRINGS_SHEET,
  SITE_COSTS_SHEET,
  VOLUME_PRICES_SHEET,
} from "./sheets";

/** Without a figure for it, all the traffic is taken to be worth this many times the usual cost of all sites. */
export const ASSUMED_WORTH = 1.25;

const SOURCE = 'Kolmogorov, "Minimizing a sum of submodular functions"';
const money = { kind: "number", min: 0, max: MOST_MONEY } as const;

const options = {
  siteCost: {
    ...money,
    label: "Usual cost of a site",
    help: "In the network's currency, for sites with no cost in the Site costs table.",
    default: 100_000,
  },
  interworkingCost: {
    ...money,
    label: "Usual interworking cost",
    help: "Paid on a link between an upgraded site and an old one, unless the Interworking costs table says otherwise.",
    default: 10_000,
  },
  benefitPerGbps: {
    ...money,
    label: "Benefit per Gb/s",
    help: "Gained on a demand once both its ends are upgraded.",
    whenEmpty: "Guessed from the cost of the sites",
  },
  skipStages: {
    kind: "flag",
    label: "Skip the roll-out stages",
    help: "Finds only the best set, which is quicker on large networks.",
    advanced: true,
  },
} as const satisfies Options;

export type UpgradesOptions = OptionValues<typeof options>;

export const upgradesDescription: StudyDescription<typeof options> = {
  id: "upgrades",
  title: "Site upgrades",
  question: "Which sites should be upgraded, given discounts and interworking costs?",
  section: "plan",
  group: "structure",
  action: "Choose sites",
  options,
  sheets: [
    SITE_COSTS_SHEET,
    INTERWORKING_SHEET,
    VOLUME_PRICES_SHEET,
    BONUSES_SHEET,
    PAIRINGS_SHEET,
    BUNDLES_SHEET,
  ],
  methods: [
    {
      id: "auto",
      label: "Automatic",
      help: "Capacity scaling or, with large pair rewards or bundles, maximum submodular flow.",
      source: SOURCE,
    },
    {
      id: "scaling",
      label: "Capacity scaling",
      help: "Sends large amounts first, so its time hardly depends on the size of the prices. Slow with large pair rewards or bundles.",
      source: SOURCE,
    },
    {
      id: "unit",
      label: "Unit augmentation",
      help: "Sends one unit of money at a time. Only for small networks with round prices.",
      source: SOURCE,
    },
    {
      id: "submodular-flow",
      label: "Maximum submodular flow",
      help: "Copies each group's sites, and hands the result to the general submodular flow routine.",
      source: `${SOURCE}; Frank, "Finding feasible vectors of Edmonds–Giles polyhedra"`,
    },
  ],
  defaultSeconds: 60,
  example: ["upgrades", "sample:regional-operator"],
};
