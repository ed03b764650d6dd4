import { siteLabel } from "../../../model/lookup";
import type { Network } from "../../../model/network";
import { linkCostUnit, type CostUnit } from "../../cost-unit";
import type { Delivery } from "../details";
import type { DeliveryProblem, Hop } from "../problem";
import { NEGLIGIBLE, trafficOf, type Traffic } from "./traffic";

/** What the sentence, tables and maps are made from. */
export interface Answer extends Traffic {
  problem: DeliveryProblem;
  costUnit?: CostUnit;
  isShort: boolean;
  labelAt(site: number): string;
  /** Full, and more room there would lower the cost or the shortfall at these prices. */
  isBottleneck(hop: Hop): boolean;
  /** Likewise for the caps on a data centre. */
  isCapped(site: number): boolean;
}

export function answerOf(
  network: Network,
  problem: DeliveryProblem,
  delivery: Delivery,
  isProven: boolean,
): Required<Answer> {
  const traffic = trafficOf(problem, delivery);
  const { prices } = traffic;
  const isShort = delivery.short.length > 0;
  const supplyPrices = new Map(
    problem.sources.map(({ site, price }) => [problem.siteIndex.get(site)!, price]),
  );
  const gains = (worth: number, paid: number, cost: number) =>
    isProven && worth - paid - (isShort ? 0 : cost) > NEGLIGIBLE * (1 + Math.abs(worth));
  return {
    ...traffic,
    problem,
    costUnit: linkCostUnit(network),
    isShort,
    labelAt: (site) => siteLabel(network, problem.sites[site]),
    isBottleneck: ({ from, to, gain, cost }) => gains(gain * prices[to], prices[from], cost),
    isCapped: (site) => supplyPrices.has(site) && gains(prices[site], 0, supplyPrices.get(site)!),
  };
}
