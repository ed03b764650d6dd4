import type { Sheet } from "../../model/sheet";

export const RING_SHEET = {
  id: "ring-links",
  title: "Ring",
  noun: "part of the ring",
  help: "Select the ring's links on the map and add them, in any order. The links of all rows together must form one ring.",
  columns: { links: { kind: "links", label: "Links" } },
  whenEmpty: "Otherwise Spanwise looks for a busy ring whose traffic fits.",
} as const satisfies Sheet;

export const TARIFFS_SHEET = {
  id: "ring-tariffs",
  title: "Tariffs",
  noun: "tariff",
  help: "The price of a channel between two sites, one way round the ring, in place of the sum of its links' costs.",
  columns: {
    from: { kind: "site", label: "From" },
    to: { kind: "site", label: "To" },
    by: {
      kind: "link",
      label: "Leaving by",
      help: "The ring link at the first site that tells which way round.",
    },
    price: { kind: "number", label: "Price per channel", min: 0, max: 1e9 },
  },
  whenEmpty: "Each way round costs the sum of its links' costs.",
} as const satisfies Sheet;
