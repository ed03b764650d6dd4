/** Dimensions a network whose tunnels are sized by affine or quadratic formulae. See docs/thinning-formulas.md. */
import { InputError } from "../../../model/errors";
import type { SolveControl } from "../../../model/study";
import { solveFree } from "../free";
import type { Design, FormulaShape, Problem, Solver } from "../problem";
import { withFewerModules, withFewerTerms } from "./finishing";
import { generate, type Route, type Strategy } from "./generation";
import { makeInstance, type Instance } from "./instance";
import { NoFormulaError } from "./no-formula";
import type { ValidDesign } from "./repair";
import { asSingleLinkProblem, withFormula } from "./single-link";
import { startingTunnels } from "./start";
import { publishedTunnel, scaledTunnel } from "./terms";

export { NoFormulaError };

/** How long the search for a first valid design may go on after Stop. It is needed only around wholly lost links. */
const GRACE_MS = 2000;

export const solveFormulas: Solver<{ shape: FormulaShape }> = async (task, control) => {
  const { problem, method, seed, shape } = task;
  if (problem.polytope && shape.form === "quadratic")
    throw new InputError(
      "A quadratic formula cannot be planned over a polytope of states. List the states, or choose an affine formula.",
    );
  const singleLink = method === "auto" && !shape.reroutes ? asSingleLinkProblem(problem) : null;
  if (singleLink) {
    const { design, ...outcome } = await solveFree({ problem: singleLink, method, seed }, control);
    const tunnels = design?.tunnels.map((tunnel) => withFormula(singleLink, tunnel)) ?? [];
    return { ...outcome, design: design && { ...design, tunnels } };
  }

  const instance = makeInstance(problem, shape);
  const start = startingTunnels(instance, afterGrace(control));
  if (!Array.isArray(start)) {
    const lost = start.state.degraded
      .filter(({ availability }) => availability === 0)
      .map(({ link }) => link);
    throw new NoFormulaError(start.connection, lost, start.isProven);
  }

  const notes: string[] = [];
  const strategy = await strategyFor(method, problem, shape, control, notes);
  let generated = await generate(instance, start, strategy, control);
  if (problem.moduleSize && !control.shouldStop())
    generated = await withFewerModules(instance, generated, start, control);
  const design = control.shouldStop()
    ? generated.design
    : await withFewerTerms(instance, generated, start, control);
  if (problem.moduleSize && problem.connections.some(({ paths }) => !paths))
    notes.push("The bound allows fractions of a module, so the best design in whole modules may cost more.");
  return {
    design: inChannels(instance, design, problem.moduleSize),
    bound: Math.min(generated.bound, design.cost) * instance.costUnit,
    notes,
  };
};

async function strategyFor(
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
  if (method === "borrowed-paths") {
    const borrowed = await borrowedRoutes(problem, shape, control);
    if (borrowed) {
      notes.push("The paths come from an affine design. The bound holds for all paths.");
      return { pricing: "bound-only", borrowed };
    }
    notes.push("There was no other design to borrow paths from, so they were found by search.");
  }
  return { pricing: "search" };
}

/** The paths generated for the affine formula of the same structure, with all links in place of those at its sites. */
async function borrowedRoutes(
  problem: Problem,
  shape: FormulaShape,
  control: SolveControl,
): Promise<Route[] | null> {
  if (shape.form === "affine" && shape.range !== "incident") return null;
  const lender = makeInstance(problem, {
    ...shape,
    form: "affine",
    range: shape.range === "path" ? "path" : "all",
  });
  // Half the time is kept for the formula that was asked for. The lender's figures are not the run's.
  const kept = control.secondsLeft() < Infinity ? control.secondsLeft() / 2 : 0;
  const lending: SolveControl = {
    assistants: 0,
    assist: (task, payload) => control.assist(task, payload),
    secondsLeft: () => control.secondsLeft() - kept,
    shouldStop: () => control.shouldStop() || control.secondsLeft() <= kept,
    report: () => control.report({ phase: "Finding paths to borrow" }),
  };
  const start = startingTunnels(lender, lending.shouldStop);
  return Array.isArray(start) ? (await generate(lender, start, { pricing: "search" }, lending)).routes : null;
}

function afterGrace(control: SolveControl): () => boolean {
  let stoppedAt: number | undefined;
  return () => control.shouldStop() && performance.now() - (stoppedAt ??= performance.now()) > GRACE_MS;
}

function inChannels(
  { volumeUnit }: Instance,
  { capacity, tunnels }: ValidDesign,
  moduleSize?: number,
): Design {
  return {
    capacity: capacity.map((each) =>
      moduleSize ? moduleSize * Math.round((each * volumeUnit) / moduleSize) : each * volumeUnit,
    ),
    tunnels: tunnels.map((tunnel) => publishedTunnel(scaledTunnel(tunnel, volumeUnit))),
  };
}
