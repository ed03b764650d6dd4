/** The words and figures of an answer about installed capacity. */
import type { Figure } from "../../../model/view";
import type { InstalledDetails } from "./details";

const text = (value: number) => value.toLocaleString("en", { maximumFractionDigits: 2 });
/** Rounded away from the claim, so that a factor of 0.999 never reads as 1. */
const down = (factor: number) => text(Math.floor(100 * factor + 1e-5) / 100);
const up = (factor: number) => text(Math.ceil(100 * factor - 1e-5) / 100);

export function installedSentence(answer: InstalledDetails): string {
  const { goal, budget, factor, factorBound, fits, expectedCost, expectedCostBound } = answer;
  const room = budget === null ? "the installed channels" : "the installed channels and the budget";
  const isLargest = factorBound !== null && factorBound <= factor * (1 + 1e-6);
  const limit = isLargest
    ? "; the chosen disjoint paths allow no more."
    : factorBound === null
      ? "."
      : `; the chosen disjoint paths allow at most ${up(factorBound)}.`;
  const reached = `${down(factor)} times today's traffic survives every failure${limit}`;
  if (fits === "no") return `Today's traffic does not fit ${room}: ${reached}`;
  if (fits === "undecided") return `Whether today's traffic fits ${room} is undecided: ${reached}`;
  if (goal === "growth")
    return `Traffic can grow by a factor of ${down(factor)} within ${room} and survive every failure${limit}`;
  const least =
    expectedCostBound === null
      ? "."
      : expectedCost <= expectedCostBound * (1 + 1e-6)
        ? ", the least on the chosen disjoint paths."
        : `; on the chosen disjoint paths it cannot be below ${text(expectedCostBound)}.`;
  return `Today's traffic fits ${room} under every failure, at an expected cost of ${text(expectedCost)}${least}`;
}

export function installedFigures(answer: InstalledDetails): Figure[] {
  const bound = (label: string, value: number | null, digits: number): Figure[] =>
    value === null ? [] : [{ label, value, digits, help: "Holds for the chosen disjoint paths only." }];
  return [
    {
      label: "Growth factor",
      value: answer.factor,
      digits: 3,
      help: "What all traffic can be multiplied by with this routing, split freely over its paths.",
      tone: answer.fits === "yes" ? "good" : "bad",
    },
    ...(answer.goal === "growth" || answer.fits !== "yes"
      ? bound("Growth at most", answer.factorBound, 3)
      : []),
    {
      label: "Expected cost",
      value: answer.expectedCost,
      digits: 2,
      help: answer.dedicated
        ? "Of the channels reserved for today's traffic, in use or not."
        : "The long-term average for today's traffic, paying for a backup only while it is in use.",
    },
    ...bound("Expected cost at least", answer.expectedCostBound, 2),
  ];
}
