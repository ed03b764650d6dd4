import type { Numbers } from "../numbers";
import type { Oracle } from "../oracle";
import type { Rule } from "../rules";
import { boxed } from "./box";
import { concave } from "./concave";
import { directSum } from "./direct-sum";
import { fixed } from "./fixed";
import { laminar } from "./laminar";
import { negated } from "./negated";
import { table } from "./table";

export { boxed, concave, directSum, fixed, laminar, negated, table };

/** Throws a FamilyError if the rule is not submodular or has no base. */
export function oracleOf<N>(numbers: Numbers<N>, rule: Rule<N>): Oracle<N> {
  switch (rule.kind) {
    case "fixed":
      return fixed(numbers, rule.values);
    case "laminar":
      return laminar(numbers, rule);
    case "concave":
      return concave(numbers, rule.most);
    case "table":
      return table(numbers, rule.values);
    case "box":
      return boxed(oracleOf(numbers, rule.inner), rule.lower, rule.upper);
    case "negated":
      return negated(oracleOf(numbers, rule.inner));
    case "sum": {
      const blocks = rule.blocks.map((block) => ({
        nodes: block.nodes,
        oracle: oracleOf(numbers, block.rule),
      }));
      return directSum(numbers, rule.size, blocks);
    }
  }
}
