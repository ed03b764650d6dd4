/** Seeded random rules and flow problems, small enough to enumerate. */
import { Random } from "../../random";
import { oracleOf } from "../families";
import { INTEGERS } from "../numbers";
import { anyBase, nodesUpTo } from "../oracle";
import { rawRulesOf } from "../raw-rules";

export const KINDS = ["fixed", "laminar", "concave", "table", "box", "negated", "sum"];

export const subsetsOf = (size) =>
  nodesUpTo(2 ** size).map((mask) => nodesUpTo(size).filter((node) => (mask >> node) & 1));

export const sumOver = (x, set) => set.reduce((sum, node) => sum + x[node], 0);

/** `size` whole numbers from 0 up, with this sum. */
function spread(random, size, total) {
  const x = new Array(size).fill(0);
  for (let unit = 0; unit < total; unit++) x[random.below(size)]++;
  return x;
}

function nestedSets(random, nodes) {
  const cut = 1 + random.below(nodes.length - 1);
  const parts = nodes.length > 1 ? [nodes.slice(0, cut), nodes.slice(cut)] : [];
  return [
    ...new Array(random.pick([0, 1, 1, 2])).fill(nodes),
    ...parts.flatMap((part) => nestedSets(random, part)),
  ];
}

/** A rule of this kind that has a base, with this total. */
export function randomRule(random, size, total = 0, kind = random.pick(KINDS)) {
  const floor = Math.min(0, Math.floor(total / size)) - random.below(3);
  const point = spread(random, size, total - floor * size).map((value) => value + floor);
  const slack = () => random.pick([0, 1, 2, 4, Infinity]);
  switch (kind) {
    case "fixed":
      return { kind, values: point };
    case "laminar": {
      const groups = random.shuffle(nestedSets(random, random.shuffle(nodesUpTo(size)))).map((members) => ({
        members,
        lower: sumOver(point, members) - slack(),
        upper: sumOver(point, members) + slack(),
      }));
      return { kind, size, total, floor, groups };
    }
    case "concave": {
      const steps = point.sort((a, b) => b - a);
      return { kind, most: nodesUpTo(size + 1).map((count) => sumOver(steps, nodesUpTo(count))) };
    }
    case "table": {
      // A directed cut function, shifted by the point.
      const arcs = nodesUpTo(2 * size).map(() => [random.below(size), random.below(size)]);
      const leaving = (set) =>
        arcs.filter(([tail, head]) => set.includes(tail) && !set.includes(head)).length;
      return { kind, values: subsetsOf(size).map((set) => sumOver(point, set) + leaving(set)) };
    }
    case "box": {
      const inner = randomRule(random, size, total, random.pick(["laminar", "concave", "table"]));
      const base = randomBase(random, oracleOf(INTEGERS, inner));
      return {
        kind,
        inner,
        lower: base.map((value) => value - slack()),
        upper: base.map((value) => value + slack()),
      };
    }
    case "negated":
      return { kind, inner: randomRule(random, size, 0 - total, random.pick(["laminar", "concave", "box"])) };
    default: {
      const nodes = random.shuffle(nodesUpTo(size));
      const cut = random.below(size);
      const parts = [nodes.slice(0, cut), nodes.slice(cut)].filter((part) => part.length > 0);
      return {
        kind,
        size,
        blocks: parts.map((part) => ({
          nodes: part,
          rule: randomRule(random, part.length, sumOver(point, part)),
        })),
      };
    }
  }
}

/** Not only a vertex. */
export function randomBase(random, oracle) {
  const x = anyBase(oracle);
  for (let move = 0; move < 3 * oracle.size; move++) {
    const [up, down] = [random.below(oracle.size), random.below(oracle.size)];
    const amount = up === down ? 0 : random.below(oracle.capacity(x, up, down) + 1);
    x[up] += amount;
    x[down] -= amount;
  }
  return x;
}

/**
 * A problem with its `rule`, and `rules` for the checker. Parallel arcs, opposite arcs and loops occur, and some
 * problems are infeasible. With `infiniteShare`, some are unbounded.
 */
export function randomProblem(
  seed,
  { mostNodes = 6, mostCapacity = 6, mostCost = 9, infiniteShare = 0, kind = undefined } = {},
) {
  const random = new Random(seed);
  const size = 2 + random.below(mostNodes - 1);
  const rule = randomRule(random, size, 0, kind);
  const arcs = nodesUpTo(size + random.below(2 * size + 1)).map(() => {
    const lower = random.pick([0, 0, 0, 0, -2, 1]);
    return {
      tail: random.below(size),
      head: random.below(size),
      lower: random.next() < infiniteShare / 3 ? -Infinity : lower,
      upper: random.next() < infiniteShare ? Infinity : lower + random.below(mostCapacity + 1),
      cost: random.below(mostCost + 1) - (random.next() < 0.3 ? mostCost : 0),
    };
  });
  return { arcs, rule, oracle: oracleOf(INTEGERS, rule), rules: rawRulesOf(rule) };
}
