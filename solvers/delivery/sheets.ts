import type { Sheet } from "../../model/sheet";

export const RATIOS_SHEET = {
  id: "delivery-ratios",
  title: "Delivery ratios",
  noun: "delivery ratio",
  help: "The share of what is sent over a link that arrives, in either direction. Attenuation and framing overhead are not lost traffic.",
  columns: {
    link: { kind: "link", label: "Link" },
    percent: { kind: "number", label: "Delivered", unit: "%", min: 1, max: 100, default: 95 },
  },
  whenEmpty: 'Every link loses the share under "Loss per link".',
} as const satisfies Sheet;
