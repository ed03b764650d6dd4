/** The integer programs of Şeker, Bodur and Pouya. Each returns the best feasible variables it found. */
import { withProgram, type Program, type Row } from "../../../lp/program";
import { refuseAbove } from "../task";
import { TOO_LARGE, type PairModel } from "./candidates";
import type { Qubo } from "./qubo";

/** Above these, HiGHS cannot be stopped promptly. */
const MAX_PAIR_ROWS = 300_000;
const MAX_PRODUCTS = 15_000;

export interface Selection {
  chosen: number[];
  /** Among the candidate routes. */
  optimal: boolean;
  figures?: Record<string, number>;
}

const atMostOne = (indices: readonly number[]): Row => ({ upper: 1, indices, values: indices.map(() => 1) });

/** Objective (1a) and rows (1b) and (1c). */
function withGrantRows(model: PairModel, use: (program: Program) => Selection): Promise<Selection> {
  return withProgram("minimize", (program) => {
    program.addColumns(
      model.variables.map((_, index) => ({ cost: model.costOf(index), upper: 1, integer: true })),
    );
    program.addRows(
      model.requests.flatMap(({ isProtected, working, protection }) => {
        const values = [...working.map(() => 1), ...protection.map(() => -1)];
        const paired = { lower: 0, upper: 0, indices: [...working, ...protection], values };
        return isProtected ? [atMostOne(working), paired] : [atMostOne(working)];
      }),
    );
    return use(program);
  });
}

/** The variables that are 1, feasible or not. */
function solve(program: Program, { variables, task }: PairModel): Selection {
  if (variables.length === 0) return { chosen: [], optimal: true };
  program.setOptions({ mip_rel_gap: 0 });
  const optimal = program.solve(task.budget) === "optimal";
  const values = program.solution()?.values ?? [];
  const chosen = [...variables.keys()].filter((index) => values[index] > 0.5);
  return { chosen, optimal, figures: { rows: program.rowCount } };
}

/** The sets of (6a) and (6b): at most one variable of each. */
function strongSets(model: PairModel): number[][] {
  const overlaps = model.requests.flatMap(({ working }) =>
    working.map((index) => [index, ...model.overlapping(index)]),
  );
  return [...overlaps, ...model.cells.values()].filter(({ length }) => length > 1);
}

export function solveBase(model: PairModel): Promise<Selection> {
  const rows: Row[] = [];
  model.variables.forEach((_, index) => {
    for (const other of model.conflictsAfter(index)) rows.push(atMostOne([index, other]));
    refuseAbove(MAX_PAIR_ROWS, rows.length, "rows", "Choose IP-Strong");
  });
  return withGrantRows(model, (program) => {
    program.addRows(rows);
    return solve(program, model);
  });
}

/** With a `start`, the search leans towards finding plans rather than proving bounds. */
export function solveStrong(model: PairModel, start?: readonly number[]): Promise<Selection> {
  return withGrantRows(model, (program) => {
    program.addRows(strongSets(model).map(atMostOne));
    if (!start?.length) return solve(program, model);
    const values = new Float64Array(model.variables.length);
    for (const index of start) values[index] = 1;
    program.startFrom(values);
    program.setOptions({ mip_heuristic_effort: 0.5 });
    const found = solve(program, model);
    return model.objectiveOf(found.chosen) <= model.objectiveOf(start)
      ? found
      : { ...found, chosen: [...start] };
  });
}

/** Stands in for branch-and-cut, as HiGHS takes no rows during a search. */
export function solveAddingRows(model: PairModel): Promise<Selection> {
  const sets = strongSets(model);
  return withGrantRows(model, (program) => {
    let best: number[] = [];
    for (let rounds = 1; ; rounds++) {
      const { chosen, optimal } = solve(program, model);
      const repaired = model.repair(chosen);
      if (model.objectiveOf(repaired) < model.objectiveOf(best))
        model.task.report("Adding broken rows", model.circuitsOf((best = repaired)));
      const isChosen = new Set(chosen);
      const broken = sets.filter((set) => set.filter((index) => isChosen.has(index)).length > 1);
      if (!optimal || broken.length === 0)
        return { chosen: best, optimal, figures: { rows: program.rowCount, rounds } };
      program.addRows(broken.map(atMostOne));
    }
  });
}

/** HiGHS has no binary quadratic programs, so each product gets a variable that the objective pushes onto it. */
export function solveQubo(model: PairModel, qubo: Qubo): Promise<Selection> {
  refuseAbove(MAX_PRODUCTS, qubo.termCount, "quadratic terms", TOO_LARGE);
  return withProgram("minimize", (program) => {
    const terms = [...qubo.terms()];
    program.addColumns([...qubo.linear].map((cost) => ({ cost, upper: 1, integer: true })));
    const first = program.addColumns(terms.map(({ weight }) => ({ cost: weight, upper: 1 })));
    program.addRows(
      terms.flatMap(({ one, other, weight }, term): Row[] =>
        weight > 0
          ? [{ upper: 1, indices: [one, other, first + term], values: [1, 1, -1] }]
          : [one, other].map((factor) => ({ upper: 0, indices: [first + term, factor], values: [1, -1] })),
      ),
    );
    return solve(program, model);
  });
}
