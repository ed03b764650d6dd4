import { linkOf, type Path } from "../../graph/graph";
import type { FormulaShape, Problem, State } from "../problem";
import { StateSpace, type Finding } from "./states";
import { CONSTANT, scaled, type Polynomial } from "./terms";

/** A problem in units that make its mean volume and mean cost 1, so that tolerances can be absolute. */
export interface Instance {
  problem: Problem;
  shape: FormulaShape;
  states: StateSpace;
  /** Channels in a unit of volume. */
  volumeUnit: number;
  /** The planner's cost in a unit of the objective. */
  costUnit: number;
}

export function makeInstance(problem: Problem, shape: FormulaShape): Instance {
  const volumeUnit = meanOrOne(problem.connections.map(({ volume }) => volume));
  const linkCostUnit = meanOrOne([...problem.cost]);
  return {
    problem: {
      ...problem,
      cost: problem.cost.map((cost) => cost / linkCostUnit),
      connections: problem.connections.map((each) => ({ ...each, volume: each.volume / volumeUnit })),
      moduleSize: problem.moduleSize && problem.moduleSize / volumeUnit,
    },
    shape,
    states: new StateSpace(problem, shape.form),
    volumeUnit,
    costUnit: volumeUnit * linkCostUnit,
  };
}

function meanOrOne(values: readonly number[]): number {
  return values.reduce((sum, value) => sum + value, 0) / values.length || 1;
}

export function isCut(path: Path, { degraded }: State): boolean {
  return degraded.some(
    ({ link, availability }) => availability === 0 && path.some((arc) => linkOf(arc) === link),
  );
}

/** Whether a formula's signs alone keep it from rising above its constant. */
export function neverRises({ form, structure }: FormulaShape): boolean {
  return form === "affine" && structure === "simple";
}

/** States in which a tunnel's size is below 0, above `ceiling`, or not 0 although its path is cut. */
export function sizeFaults(
  states: StateSpace,
  { path, size }: { path: Path; size: Polynomial },
  ceiling: number,
  tolerance: number,
  count: number,
): { below: Finding[]; above: Finding[]; cut: Finding[] } {
  const constant = size.get(CONSTANT) ?? 0;
  const isFlat = size.size <= 1 && size.has(CONSTANT);
  return {
    below: isFlat && constant >= 0 ? [] : states.worst(scaled(size, -1), { above: tolerance, count }),
    above: ceiling === Infinity ? [] : states.worst(size, { above: ceiling + tolerance, count }),
    cut: path
      .map(linkOf)
      .filter((link) => states.leastAvailability[link] === 0)
      .flatMap((lost) => states.worst(size, { above: tolerance, count, lost })),
  };
}
