/**
 * Checks the certificates of whole submodular flows against the raw rules, with no oracle and none of the solvers'
 * logic. Each function returns what is wrong. `exactPrices` finds the prices for a solver that has none.
 */
import type { Arc, BoundedArc } from "./problem";
import { byTrial, dearerPair, type RawRules } from "./raw-rules";

type Vector = readonly number[];

const isWhole = (values: Vector, length: number) =>
  values.length === length && values.every(Number.isSafeInteger);

function betterExchange(rules: RawRules, x: Vector, prices: Vector) {
  return rules.betterExchange
    ? rules.betterExchange(x, prices)
    : dearerPair(
        prices,
        byTrial(x, (tried) => rules.faultOf(tried)),
      );
}

function netOutflow(size: number, arcs: readonly BoundedArc[], flow: Vector): number[] {
  const net = new Array<number>(size).fill(0);
  for (const [arc, { tail, head }] of arcs.entries()) {
    net[tail] += flow[arc];
    net[head] -= flow[arc];
  }
  return net;
}

export function checkFeasibleFlow(arcs: readonly BoundedArc[], rules: RawRules, flow: Vector): string[] {
  if (!isWhole(flow, arcs.length)) return ["The flow is not one whole number for each arc."];
  const problems = arcs.flatMap(({ lower, upper }, arc) =>
    flow[arc] < lower || flow[arc] > upper
      ? `Arc ${arc} carries ${flow[arc]}, outside ${lower} to ${upper}.`
      : [],
  );
  const fault = rules.faultOf(netOutflow(rules.size, arcs, flow));
  return fault === null ? problems : [...problems, `The flow breaks the rules: ${fault}.`];
}

/** Feasibility, and that the prices prove no flow cheaper (Fujishige's optimality conditions). */
export function checkOptimalFlow(
  arcs: readonly Arc[],
  rules: RawRules,
  { flow, prices }: { flow: Vector; prices: Vector },
): string[] {
  const problems = checkFeasibleFlow(arcs, rules, flow);
  if (!isWhole(prices, rules.size)) problems.push("The prices are not one whole number for each node.");
  if (problems.length > 0) return problems;
  for (const [arc, { tail, head, lower, upper, cost }] of arcs.entries()) {
    const reduced = cost + prices[tail] - prices[head];
    if (reduced > 0 && flow[arc] > lower) problems.push(`At these prices arc ${arc} should carry less.`);
    if (reduced < 0 && flow[arc] < upper) problems.push(`At these prices arc ${arc} should carry more.`);
  }
  const pair = betterExchange(rules, netOutflow(rules.size, arcs, flow), prices);
  if (pair) problems.push(`At these prices node ${pair[0]} should supply more, and node ${pair[1]} less.`);
  return problems;
}

/** That the arcs force `violation` more out of `set` than any base allows. `base` is one that allows it the most. */
export function checkViolatedCut(
  arcs: readonly BoundedArc[],
  rules: RawRules,
  { set, violation, base }: { set: Vector; violation: number; base: Vector },
): string[] {
  if (!isWhole(base, rules.size) || rules.faultOf(base) !== null) return ["The cut's base breaks the rules."];
  const members = new Set(set);
  const isInside = base.map((_, node) => Number(members.has(node)));
  if (betterExchange(rules, base, isInside)) return ["The rules allow the cut more than its base gives it."];
  let excess = base.reduce((sum, value, node) => sum - value * isInside[node], 0);
  for (const { tail, head, lower, upper } of arcs) {
    if (isInside[tail] > isInside[head]) excess += lower;
    if (isInside[tail] < isInside[head]) excess -= upper;
  }
  if (excess <= 0) return ["The cut is not violated."];
  return excess === violation ? [] : [`The cut is violated by ${excess}, not ${violation}.`];
}
