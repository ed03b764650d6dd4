/**
 * The function families as plain data. `oracleOf` turns a rule into an oracle for the solvers; the checker and
 * the tests' linear program read the rule itself. Nodes count from 0 within each rule.
 */

/** Bounds on the sum over `members`. Left out, there is none. */
export interface Group<N = number> {
  members: readonly number[];
  lower?: N;
  upper?: N;
}

export interface LaminarRule<N = number> {
  kind: "laminar";
  size: number;
  total: N;
  /** Any two are disjoint, or one holds the other. */
  groups: readonly Group<N>[];
  /** The finite least value of every node; 0 if left out. */
  floor?: N;
}

export type Rule<N = number> =
  | { kind: "fixed"; values: readonly N[] }
  | LaminarRule<N>
  /** Any k nodes sum to at most `most[k]`, and all to the last entry. `most[0]` is 0. */
  | { kind: "concave"; most: readonly N[] }
  /** f by bit mask, finite, for at most 12 nodes. */
  | { kind: "table"; values: readonly N[] }
  | { kind: "box"; inner: Rule<N>; lower: readonly N[]; upper: readonly N[] }
  /** The bases of `inner` with their signs changed, as for sinks. */
  | { kind: "negated"; inner: Rule<N> }
  /** Nodes in no block are fixed at 0. */
  | { kind: "sum"; size: number; blocks: readonly { nodes: readonly number[]; rule: Rule<N> }[] };

export function sizeOf<N>(rule: Rule<N>): number {
  switch (rule.kind) {
    case "fixed":
      return rule.values.length;
    case "concave":
      return rule.most.length - 1;
    case "table":
      return Math.log2(rule.values.length);
    case "box":
    case "negated":
      return sizeOf(rule.inner);
    default:
      return rule.size;
  }
}

/** The same rule in other numbers, such as `convertRule(rule, RATIONALS.from)`. */
export function convertRule<From, To>(rule: Rule<From>, convert: (value: From) => To): Rule<To> {
  const all = (values: readonly From[]) => values.map((value) => convert(value));
  const ifGiven = (value?: From) => (value === undefined ? undefined : convert(value));
  switch (rule.kind) {
    case "fixed":
    case "table":
      return { kind: rule.kind, values: all(rule.values) };
    case "laminar": {
      const groups = rule.groups.map(({ members, lower, upper }) => ({
        members,
        lower: ifGiven(lower),
        upper: ifGiven(upper),
      }));
      return { ...rule, total: convert(rule.total), floor: ifGiven(rule.floor), groups };
    }
    case "concave":
      return { ...rule, most: all(rule.most) };
    case "box":
      return {
        ...rule,
        inner: convertRule(rule.inner, convert),
        lower: all(rule.lower),
        upper: all(rule.upper),
      };
    case "negated":
      return { ...rule, inner: convertRule(rule.inner, convert) };
    case "sum":
      return {
        ...rule,
        blocks: rule.blocks.map((block) => ({ ...block, rule: convertRule(block.rule, convert) })),
      };
  }
}
