import type { Options, OptionValues } from "../../model/options";
import type { StudyDescription } from "../../model/study";
import { RING_SHEET, TARIFFS_SHEET } from "./sheets";

const options = {
  whole: {
    kind: "choice",
    label: "Whole channels",
    help: "The cheapest routing may split a channel in half. This says how to do without that.",
    choices: [
      {
        value: "extra",
        label: "Allow one extra channel per link",
        help: "Always possible, and no dearer unless tariffs make it so.",
      },
      {
        value: "within",
        label: "Stay within the installed channels",
        help: "May cost more, or be impossible.",
      },
    ],
    default: "extra",
    advanced: true,
  },
} as const satisfies Options;

export type RingOptions = OptionValues<typeof options>;

/** Sites on the ring: for any method, and for cycle augmentation. */
export const MOST_SITES = { ring: 1000, cycles: 150 };

const SOURCE =
  'Shepherd and Zhang, "A cycle augmentation algorithm for minimum cost multicommodity flows on a ring"';

export const ringDescription: StudyDescription<typeof options> = {
  id: "ring",
  title: "Ring routing",
  question: "How much of each demand goes each way round a ring?",
  section: "plan",
  group: "traffic",
  action: "Route the ring",
  options,
  sheets: [RING_SHEET, TARIFFS_SHEET],
  methods: [
    {
      id: "auto",
      label: "Automatic",
      help: `Best swap first on up to ${MOST_SITES.cycles} sites, if the tariffs allow; otherwise the linear program.`,
      source: null,
    },
    {
      id: "cycles",
      label: "Cycle augmentation",
      help: `Turns pairs of demands round while that saves. For up to ${MOST_SITES.cycles} sites.`,
      source: `${SOURCE}, §2.2`,
    },
    {
      id: "polynomial",
      label: "Best swap first",
      help: "The same, always taking the pair that saves most per channel, which bounds the steps.",
      source: `${SOURCE}, §2.3`,
    },
    {
      id: "lp",
      label: "Linear program",
      help: "Takes any tariffs. Solved by HiGHS.",
      source: `${SOURCE}, (4)`,
    },
  ],
  defaultSeconds: 60,
  example: ["ring", "sample:metro-ring"],
};
