/** Dimensions a network whose tunnels are sized by affine or quadratic formulae. See docs/thinning-formulas.md. */
import { InputError } from "../../../model/errors";
import type { SolveControl } from "../../../model/study";
import { solveFree } from "../free";
import type { Design, FormulaShape, Solver } from "../problem";
import { withFewerModules, withFewerTerms } from "./finishing";
import { generate } from "./generation";
import { makeInstance, type Instance } from "./instance";
import { NoFormulaError } from "./no-formula";
import type { ValidDesign } from "./repair";
import { asSingleLinkProblem, withFormula } from "./single-link";
import { startingTunnels } from "./start";
import { strategyFor, withShareOfTime } from "./strategy";
import { publishedTunnel, scaledTunnel } from "./terms";

export { NoFormulaError };

/** How long the search for a first valid design may go on after Stop. It is needed only around wholly lost links. */
const GRACE_MS = 2000;
/** With modules, the share of the time that the linear program may take. */
const LINEAR_SHARE = 0.7;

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
  const linear = withShareOfTime(control, problem.moduleSize ? LINEAR_SHARE : 1);
  const strategy = await strategyFor(method, problem, shape, linear, notes);
  let generated = await generate(instance, start, strategy, linear);
  if (generated.hasFailed)
    notes.push("The linear program met numerical trouble; this is the best design found before that.");
  if (problem.moduleSize && !control.shouldStop())
    generated = await withFewerModules(instance, generated, start, control);
  const design = control.shouldStop()
    ? generated.design
    : await withFewerTerms(instance, generated, start, control);
  if (problem.moduleSize && design.cost > generated.bound * (1 + 1e-6))
    notes.push(
      "The bound may allow fractions of a module, so the best design in whole modules may cost more.",
    );
  return {
    design: inChannels(instance, design, problem.moduleSize),
    bound: Math.min(generated.bound, design.cost) * instance.costUnit,
    notes,
  };
};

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
