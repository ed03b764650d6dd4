/** Turns costs into the positive whole numbers that the descent needs. */
import { InputError } from "../../../model/errors";
import { costOf, type Link } from "../../../model/network";
import { MOST_PRICE } from "./descent/descend";
import type { Weighing } from "./details";
import type { Limits } from "./read";

/** The node model halves each link and the descent doubles its prices, so a weight is a quarter of a unit. */
export const WEIGHT_OF_UNIT = 4;

/** Decimals are kept until the dearest link has this many steps, and are given up no further than the fewest. */
const MOST_STEPS = 1e6;
const FEWEST_STEPS = 100;

const stepsOf = (cost: number, stepsPerCost: number) =>
  cost > 0 ? Math.max(1, Math.round(cost * stepsPerCost)) : 0;

export function weightOf(link: Link, { stepsPerCost, stepWeight, freeWeight }: Weighing): number {
  return stepsOf(costOf(link), stepsPerCost) * stepWeight || freeWeight;
}

export const amountsOf = ({ links }: Limits, price = 0) => [price, ...links.map(({ link }) => costOf(link))];

export const areWhole = (amounts: readonly number[], stepsPerCost: number) =>
  amounts.every((amount) => Math.abs(amount * stepsPerCost - stepsOf(amount, stepsPerCost)) < 1e-7);

/** Without a price, half a channel earns more than any traffic can cost, so the most traffic wins. */
export function weigh(limits: Limits, price: number | undefined): Weighing {
  const { links } = limits;
  const dearest = amountsOf(limits).reduce((most, cost) => Math.max(most, cost));
  const amounts = amountsOf(limits, price);
  // Remark 3.2: all the traffic on costless links weighs less than half a step.
  const stretch = links.reduce((sum, { link, spare }) => sum + (costOf(link) > 0 ? 0 : 2 * spare), 1);
  let digits = 0;
  while (
    !areWhole(amounts, 10 ** digits) &&
    digits < 300 &&
    0 < dearest &&
    dearest * 10 ** (digits + 1) <= MOST_STEPS
  )
    digits++;
  for (; ; digits--) {
    const stepsPerCost = 10 ** digits;
    const rewardSteps =
      price === undefined
        ? links.reduce((sum, { link, spare }) => sum + 2 * spare * stepsOf(costOf(link), stepsPerCost), 1)
        : stepsOf(price, stepsPerCost);
    const stepWeight = WEIGHT_OF_UNIT * stretch;
    if (Math.max(rewardSteps, dearest * stepsPerCost) * stepWeight <= MOST_PRICE)
      return { stepsPerCost, stepWeight, freeWeight: WEIGHT_OF_UNIT, reward: rewardSteps * stepWeight };
    if ((dearest * stepsPerCost) / 10 < FEWEST_STEPS)
      throw new InputError(
        "The links' channels and costs are too large to add exactly. Give costless links a cost, or lower the links' channels or the earnings per channel.",
      );
  }
}
