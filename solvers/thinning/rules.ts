/** Which solver designs each rule, and how its plan is to be read. */
import type { SolveControl } from "../../model/study";
import type { ThinningRule } from "../../model/thinning-plan";
import { solveCompactFree, solveCompactPolytope, solveLinkFlowBound } from "./compact";
import type { RuleId } from "./description";
import type { Variant } from "./details";
import { solveFormulas } from "./formulas";
import { solveFree } from "./free";
import type { Outcome, Problem } from "./problem";
import { solveRerouting } from "./rerouting";
import type { SettledOptions, ThinningTask } from "./settle";

export function storedRule({ rule, structure, range, thickening }: SettledOptions): ThinningRule {
  switch (rule) {
    case "affine":
    case "quadratic":
      return { kind: "formula", form: rule, structure, range, reroutes: false };
    // A simple formula could never grow a tunnel.
    case "affine-rerouting":
      return { kind: "formula", form: "affine", structure: "general", range, reroutes: true };
    case "path-diversity":
      return { kind: "switch-off" };
    case "global-rerouting":
      return { kind: "table", growth: null };
    default:
      return { kind: "table", growth: rule === "thickening" ? thickening : 1 };
  }
}

export function variantOf(options: SettledOptions): Variant {
  const stored = storedRule(options);
  const rule = options.rule as RuleId;
  return stored.kind === "formula" ? { rule, structure: stored.structure, range: stored.range } : { rule };
}

export function solveRule(
  { options, method, seed }: ThinningTask,
  problem: Problem,
  control: SolveControl,
): Promise<Outcome> {
  const task = { problem, method, seed };
  const rule = storedRule(options);
  if (rule.kind === "formula") {
    const { form, structure, range, reroutes } = rule;
    const solve = method === "compact-polytope" ? solveCompactPolytope : solveFormulas;
    return solve({ ...task, shape: { form, structure, range, reroutes } }, control);
  }
  if (options.rule === "global-rerouting") return solveRerouting(task, control);
  if (options.rule === "link-flow-bound") return solveLinkFlowBound(task, control);
  if (method === "compact") return solveCompactFree(task, control);
  return solveFree({ ...task, thickening: options.rule === "thickening" ? options.thickening : 1 }, control);
}
