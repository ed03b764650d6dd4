import { counted, formatNumber } from "../../model/units";
import type { Overlay } from "../../model/view";
import { formatCost } from "../cost-unit";
import type { RingData } from "./read";

/** On a longer ring only the full links are tagged, or the tags would hide it. */
const MOST_TAGGED = 12;

export function loadOverlay(
  { links, capacities }: RingData,
  id: string,
  title: string,
  loads: number[],
): Overlay {
  return {
    id,
    title,
    unit: "%",
    min: 0,
    max: 100,
    links: links.map((link, at) => {
      const [load, capacity] = [formatNumber(loads[at], 2), capacities[at]];
      return {
        id: link.id,
        value: capacity > 0 ? Math.min(100, (100 * loads[at]) / capacity) : 100,
        text: `${load} of ${counted(capacity, "channel")}`,
        ...((links.length <= MOST_TAGGED || loads[at] >= capacity - 1e-6) && { tag: `${load}/${capacity}` }),
      };
    }),
  };
}

export function priceOverlay({ links }: RingData, prices: number[], unit = ""): Overlay {
  return {
    id: "prices",
    title: "Price of a channel",
    unit,
    min: 0,
    max: Math.max(...prices),
    links: links.map(({ id }, at) => ({
      id,
      value: prices[at],
      text: `One more channel saves at most ${formatCost(prices[at], unit)}`,
      ...(prices[at] > 0 && { tag: formatNumber(prices[at]) }),
    })),
  };
}

export function cutOverlay({ links, capacities }: RingData, cut: readonly number[]): Overlay {
  return {
    id: "cut",
    title: "The ring",
    unit: "",
    kinds: [
      { value: 1, label: "On the ring" },
      { value: 2, label: "Overloaded" },
    ],
    min: 0,
    max: 2,
    links: links.map(({ id }, at) => ({
      id,
      value: cut.includes(at) ? 2 : 1,
      text: `${cut.includes(at) ? "Overloaded" : "On the ring"}, with ${counted(capacities[at], "channel")}`,
      ...(cut.includes(at) && { tag: "Overloaded" }),
    })),
  };
}
