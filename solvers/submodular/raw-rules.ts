/** What the checker knows of a function: tests on whole vectors, read from the planner's rules and no oracle. */
import { sizeOf, type LaminarRule, type Rule } from "./rules";

type Vector = readonly number[];
type Pair = [up: number, down: number];
type StepTest = (up: number, down: number) => boolean;

export interface RawRules {
  size: number;
  /** Why `x` is no base, or null if it is one. */
  faultOf(x: Vector): string | null;
  /** For a base: two nodes such that a unit can move from `down` to the dearer `up`. Found by trial if left out. */
  betterExchange?(x: Vector, prices: Vector): Pair | null;
}

export function rawRulesOf(rule: Rule): Required<RawRules> {
  return {
    size: sizeOf(rule),
    faultOf: (x) => faultOf(rule, x),
    betterExchange: (x, prices) => betterExchange(rule, x, prices),
  };
}

/** Whole data has whole exchange capacities, so trying one unit decides whether there is any. */
export function byTrial(x: Vector, fault: RawRules["faultOf"]): StepTest {
  return (up, down) => fault(x.with(up, x[up] + 1).with(down, x[down] - 1)) === null;
}

export function dearerPair(prices: Vector, canStep: StepTest): Pair | null {
  for (let up = 0; up < prices.length; up++)
    for (let down = 0; down < prices.length; down++)
      if (prices[down] < prices[up] && canStep(up, down)) return [up, down];
  return null;
}

const pick = (x: Vector, nodes: Vector) => nodes.map((node) => x[node]);
const sum = (x: Vector) => x.reduce((total, value) => total + value, 0);
const opposite = (x: Vector) => x.map((value) => 0 - value);
const totalFault = (x: Vector, total: number) =>
  sum(x) === total ? null : `the total is ${sum(x)}, not ${total}`;

function faultOf(rule: Rule, x: Vector): string | null {
  const outside = (lower: (node: number) => number, upper: (node: number) => number) => {
    const node = x.findIndex((value, at) => value < lower(at) || value > upper(at));
    return node < 0 ? null : `a node has ${x[node]}, outside ${lower(node)} to ${upper(node)}`;
  };
  switch (rule.kind) {
    case "fixed":
      return outside(
        (node) => rule.values[node],
        (node) => rule.values[node],
      );
    case "laminar":
      for (const { members, lower = -Infinity, upper = Infinity } of rule.groups) {
        const held = sum(pick(x, members));
        if (held < lower || held > upper) return `a group has ${held}, outside ${lower} to ${upper}`;
      }
      return (
        outside(
          () => rule.floor ?? 0,
          () => Infinity,
        ) ?? totalFault(x, rule.total)
      );
    case "concave": {
      let held = 0;
      const count =
        1 + x.toSorted((a, b) => b - a).findIndex((value, rank) => (held += value) > rule.most[rank + 1]);
      return count > 0
        ? `the largest ${count} have ${held}, above ${rule.most[count]}`
        : totalFault(x, rule.most[x.length]);
    }
    case "table": {
      const over = rule.values.find((most, mask) => sum(x.filter((_, node) => (mask >> node) & 1)) > most);
      return over === undefined
        ? totalFault(x, rule.values[rule.values.length - 1])
        : `a set has more than ${over}`;
    }
    case "box":
      return (
        outside(
          (node) => rule.lower[node],
          (node) => rule.upper[node],
        ) ?? faultOf(rule.inner, x)
      );
    case "negated":
      return faultOf(rule.inner, opposite(x));
    case "sum": {
      const listed = new Set(rule.blocks.flatMap(({ nodes }) => nodes));
      const stray = x.findIndex((value, node) => value !== 0 && !listed.has(node));
      if (stray >= 0) return `node ${stray} has ${x[stray]}, not 0`;
      return rule.blocks.map((block) => faultOf(block.rule, pick(x, block.nodes))).find(Boolean) ?? null;
    }
  }
}

function betterExchange(rule: Rule, x: Vector, prices: Vector): Pair | null {
  switch (rule.kind) {
    case "fixed":
      return null;
    case "laminar":
      return dearerPair(prices, laminarSteps(rule, x));
    case "negated": {
      const pair = betterExchange(rule.inner, opposite(x), opposite(prices));
      return pair && [pair[1], pair[0]];
    }
    case "sum":
      for (const { nodes, rule: inner } of rule.blocks) {
        const pair = betterExchange(inner, pick(x, nodes), pick(prices, nodes));
        if (pair) return [nodes[pair[0]], nodes[pair[1]]];
      }
      return null;
    default:
      return dearerPair(
        prices,
        byTrial(x, (tried) => faultOf(rule, tried)),
      );
  }
}

/** Quicker than a trial: a unit may neither enter a full group nor leave one that is at its least. */
function laminarSteps({ groups, floor = 0 }: LaminarRule, x: Vector): StepTest {
  const [full, bare] = [x.map((): Set<number>[] => []), x.map((): Set<number>[] => [])];
  for (const { members, lower, upper } of groups) {
    const [held, set] = [sum(pick(x, members)), new Set(members)];
    if (held === upper) for (const node of members) full[node].push(set);
    if (held === lower) for (const node of members) bare[node].push(set);
  }
  return (up, down) =>
    x[down] > floor && full[up].every((set) => set.has(down)) && bare[down].every((set) => set.has(up));
}
