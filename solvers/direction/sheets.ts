import type { Sheet } from "../../model/sheet";

const cost = { kind: "number", min: 0, max: 1e9 } as const;

export const STRANDS_SHEET = {
  id: "direction-strands",
  title: "Single-strand links",
  noun: "single-strand link",
  help: "Links that carry light one way only. The project's one-way links count without being listed; list them to give their costs.",
  whenEmpty: "Only the project's one-way links are single-strand.",
  columns: {
    link: { kind: "link", label: "Link", aliases: ["link id"] },
    runs: {
      kind: "choice",
      label: "Runs today",
      help: "A link that is one-way in the project keeps the direction that it has there.",
      aliases: ["direction"],
      choices: [
        { value: "forward", label: "First site to second" },
        { value: "backward", label: "Second site to first" },
      ],
      default: "forward",
    },
    reverseCost: {
      ...cost,
      label: "Cost to reverse",
      help: "In the network's currency. Enter 0 if its direction is still open.",
      default: 1,
    },
    twoWayCost: { ...cost, label: "Cost to make two-way", whenEmpty: "Its length" },
  },
} as const satisfies Sheet;
