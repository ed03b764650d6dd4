import { InputError } from "../../model/errors";
import type { Solution, SolveControl, StudyInput } from "../../model/study";
import { counted } from "../../model/units";
import { costsOf } from "./costs";
import type { BacklogOptions } from "./description";
import type { BacklogDetails, BoundRule } from "./details";
import { coarsestGrid, doublingGrid, expand, type Grid } from "./grids";
import { readBacklog } from "./read";
import { chooseRoutes, commoditiesOf } from "./routes";
import { GridSearch, MOST_COLUMNS, PROVEN_GAP } from "./search";
import { solveExpansion, type Model } from "./time-expansion";

/** A rough first bound is enough to size the doubling grid's allowance. */
const ESTIMATE_TOLERANCE = 0.5;

const TOO_LARGE =
  'There are too many transfers, links and changes over time to schedule. Set Routes to "Shortest", or merge transfers or periods.';

export async function solveBacklog(
  input: StudyInput<BacklogOptions>,
  control: SolveControl,
): Promise<Solution<BacklogDetails>> {
  const { method, options } = input;
  const backlog = readBacklog(input);
  if (backlog.transfers.length === 0)
    throw new InputError('There is nothing to send. Add a row to "Transfers".');
  const isConstant = backlog.changes.length === 1;
  if (method === "secant" && !isConstant)
    throw new InputError(
      `The secant bound needs data that stays the same, and this changes at hour ${backlog.changes[1]}. Use the method "auto".`,
    );
  const routes = chooseRoutes(backlog, options.routing);
  const { sites, links } = input.network;
  if (routes.filter((route) => !route).length * (sites.length + links.length) > MOST_COLUMNS)
    throw new InputError(TOO_LARGE);
  const model = { backlog, commodities: commoditiesOf(backlog, routes) };
  const search = new GridSearch(model, control);
  let grid = coarsestGrid(backlog);
  if (!search.fits(2 * grid.length)) throw new InputError(TOO_LARGE);

  // Averaging keeps a schedule feasible, so the coarsest grid decides whether there is one.
  const outcome = await search.schedule(grid);
  const details: BacklogDetails = {
    routes,
    phases: [],
    costs: null,
    bounds: [],
    bottleneck: null,
    rounds: search.rounds,
  };
  if (outcome !== "solved") {
    const found = outcome === "infeasible" && (await findBottleneck(model, grid, control));
    return {
      status: found ? "infeasible" : "unknown",
      objective: null,
      bound: null,
      plan: null,
      details: { ...details, ...found },
    };
  }

  const tolerance = options.tolerance / 100;
  if (method === "doubling") {
    await search.adapt(grid, "midpoint", options.allowance === undefined ? ESTIMATE_TOLERANCE : Infinity);
    const allowance = options.allowance ?? tolerance * search.bound;
    if (allowance > 0) grid = doublingGrid(backlog, tolerance, allowance);
    if (!search.fits(grid.length))
      throw new InputError(
        `The doubling grid would need ${counted(grid.length - 1, "interval")}, too many for this network. Use the method "auto", or raise the tolerance.`,
      );
    if ((await search.schedule(grid)) === "solved") {
      await search.prove(grid, isConstant ? "secant" : "midpoint");
      search.noteRound(grid);
    }
  } else grid = await search.adapt(grid, method === "secant" ? "secant" : "midpoint", tolerance);
  const rules: BoundRule[] = isConstant ? ["step", "secant", "midpoint"] : ["midpoint"];
  for (const rule of options.allBounds ? rules : []) await search.prove(grid, rule);
  await search.simplify(tolerance);

  const { phases, cost, bound, proofs } = search;
  return {
    status: cost - bound <= PROVEN_GAP * cost ? "optimal" : "feasible",
    objective: cost,
    bound,
    plan: null,
    details: {
      ...details,
      phases,
      costs: costsOf(backlog, phases),
      bounds: [...proofs].map(([rule, proof]) => ({ rule, ...proof })),
    },
  };
}

async function findBottleneck(model: Model, grid: Grid, control: SolveControl) {
  control.report({ phase: "Finding the bottleneck" });
  const result = await solveExpansion(
    model,
    expand(grid, model.backlog.changes, "trapezoid").steps,
    "shortfall",
    control,
  );
  if (typeof result === "string" || result.proof.value <= 0) return null;
  return { phases: result.phases, bottleneck: { ...result.proof, ...result.binding } };
}
