import type { Options, OptionValues } from "../../../model/options";
import type { StudyDescription } from "../../../model/study";
import { formatNumber } from "../../../model/units";
import { BESIDE_PLAN_OPTION } from "../../spare-channels";
import { TERMINALS_SHEET } from "../sheets";

const options = {
  plan: BESIDE_PLAN_OPTION,
  price: {
    kind: "number",
    label: "Earnings per channel",
    help: "What a channel between two data centres earns, in the units of the links' costs. Only traffic that pays for its route is carried.",
    min: 0,
    max: 1e9,
    whenEmpty: "Carry all that fits",
  },
} as const satisfies Options;

export type LinkHeadroomOptions = OptionValues<typeof options>;

const SOURCE =
  'Goldberg and Karzanov, "Scaling methods for finding a maximum free multiflow of minimum cost"';

/** For the methods that would be too slow on more. */
export const MOST_LINKS: Readonly<Record<string, number>> = {
  "capacity-scaling": 5000,
  "cost-scaling": 2000,
};

export const linkHeadroomDescription: StudyDescription<typeof options> = {
  id: "link-headroom",
  title: "Link headroom",
  question: "How much traffic can the data centres exchange, and which link should be upgraded?",
  section: "plan",
  group: "sharing",
  action: "Find the headroom",
  options,
  sheets: [TERMINALS_SHEET],
  methods: [
    {
      id: "auto",
      label: "Automatic",
      help: "Adds routes as they are needed, and rearranges the traffic. Suits networks of any size.",
      source: null,
    },
    {
      id: "capacity-scaling",
      label: "Capacity scaling",
      help: `Places large amounts first. For up to ${formatNumber(MOST_LINKS["capacity-scaling"], 0)} links.`,
      source: `${SOURCE}, §§3–5`,
    },
    {
      id: "cost-scaling",
      label: "Cost scaling (reconstructed)",
      help: `Settles large cost differences first. Our reconstruction from the paper's outline, for up to ${formatNumber(MOST_LINKS["cost-scaling"], 0)} links.`,
      source: `${SOURCE}, reconstructed from §1 and §§4–5`,
    },
  ],
  defaultSeconds: 60,
  example: ["link-headroom", "sample:regional-operator"],
};
