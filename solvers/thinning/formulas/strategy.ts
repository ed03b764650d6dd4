/** Chooses how paths are priced, and solves the simpler formulae that a run starts or borrows from. */
import type { Progress, SolveControl } from "../../../model/study";
import type { FormulaShape, Problem } from "../problem";
import { generate, type Generated, type Strategy } from "./generation";
import { makeInstance, neverRises } from "./instance";
import { startingTunnels } from "./start";

/** Quick to solve, and a special case of every other shape. */
const PLAINEST: FormulaShape = { form: "affine", structure: "simple", range: "path" };

export async function strategyFor(
  method: string,
  problem: Problem,
  shape: FormulaShape,
  control: SolveControl,
  notes: string[],
): Promise<Strategy> {
  if (method === "formula-pricing-programs") {
    if (shape.form === "affine") return { pricing: "programs" };
    notes.push("Integer pricing covers affine formulae only, so the paths were found by search.");
  }
  const isPlainest = neverRises(shape) && shape.range === "path";
  // Its costs are those of valid designs, but its bounds do not hold for a more flexible shape.
  const firstControl = withShareOfTime(control, 0.5, ({ objective, measure }) => ({
    phase: "Finding a first design",
    objective,
    measure,
  }));
  const plainest = isPlainest ? null : await solveAside(problem, PLAINEST, firstControl);
  const first = plainest?.design;
  if (method === "borrowed-paths") {
    const lender: FormulaShape = { ...shape, form: "affine", range: shape.range === "path" ? "path" : "all" };
    const lending = withShareOfTime(control, 0.5, () => ({ phase: "Finding paths to borrow" }));
    const borrows = shape.form === "quadratic" || shape.range === "incident";
    const isSolved = neverRises(lender) && lender.range === "path";
    const lent = !borrows ? null : isSolved ? plainest : await solveAside(problem, lender, lending, first);
    if (lent) {
      notes.push("The paths come from an affine design. The bound holds for all paths.");
      return { pricing: "bound-only", borrowed: lent.routes, first };
    }
    notes.push("There was no other design to borrow paths from, so they were found by search.");
  }
  return { pricing: "search", first };
}

/** Null if the shape has no design. */
async function solveAside(
  problem: Problem,
  shape: FormulaShape,
  control: SolveControl,
  first?: Strategy["first"],
): Promise<Generated | null> {
  if (control.shouldStop()) return null;
  const instance = makeInstance(problem, shape);
  const start = startingTunnels(instance, () => control.shouldStop());
  return Array.isArray(start) ? generate(instance, start, { pricing: "search", first }, control) : null;
}

/** Stops once `share` of the time that is left has gone. */
export function withShareOfTime(
  control: SolveControl,
  share: number,
  reword = (progress: Progress): Progress => progress,
): SolveControl {
  const kept = control.secondsLeft() < Infinity ? Math.max(0, control.secondsLeft()) * (1 - share) : 0;
  return {
    assistants: 0,
    assist: (task, payload) => control.assist(task, payload),
    secondsLeft: () => control.secondsLeft() - kept,
    shouldStop: () => control.shouldStop() || control.secondsLeft() <= kept,
    report: (progress) => control.report(reword(progress)),
  };
}
