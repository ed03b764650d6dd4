import type { SolveControl } from "../../../model/study";
import { Budget } from "../../budget";
import { linkOf } from "../../graph/graph";
import { withProgram, type ProgramSolution } from "../../lp/program";
import { generateColumns, shareOf } from "../../survivability/generation";
import { Pricer } from "../free/pricing";
import type { Problem } from "../problem";
import { lostLinks, NOMINAL, type Route, type Routes } from "../rerouting/routes";
import { Master, WHOLE_SHARE } from "./master";
import { Reservation } from "./reservation";
import { WHOLE, type PromiseOutcome } from "./result";

/** Shares that differ by less are equal. */
const TOLERANCE = 1e-7;
/** Short states that come into play together. */
const JOINING = 6;
/** States come into play merely to raise their shares only while the master has fewer rows. */
const RAISING_ROWS = 12_000;

/** Generates paths and states until the worst share meets its bound, then brings in states to raise the rest. */
export async function promiseThinned(
  routes: Routes,
  installed: Float64Array,
  control: SolveControl,
): Promise<PromiseOutcome> {
  const { connections } = routes.problem;
  const seeds = seedRoutes(routes, installed);
  let best = new Reservation(
    routes,
    installed,
    seeds.map((route) => [route, connections[routes.all[route].connection].volume]),
  );
  let bound = 1;
  let raisedAll = false;
  if (best.worst >= 1) return { ...best.outcome(), bound, notes: [] };
  await best.refine(shareOf(control, 0.3));

  await withProgram("minimize", async (program) => {
    const master = new Master(routes, installed, program);
    const waiting = (from: Reservation, below: number) =>
      from.poorestFirst().filter((state) => !master.inPlay.has(state) && from.thinned[state].share < below);

    /** Solves the master over all paths and tries its tunnels in every state. */
    const improve = async (phase: string, proves: boolean) => {
      let last: ProgramSolution | undefined;
      const clock = shareOf(control, 0.9);
      const ending = await generateColumns(program, clock, async (solution) => {
        last = solution;
        const { found, gain } = await priceTunnels(routes.problem, master, solution, new Budget(clock));
        if (proves) bound = Math.min(bound, (gain - solution.objective) / WHOLE_SHARE);
        control.report({ phase, objective: best.worst, bound, measure: "Worst share" });
        return master.addPaths(found);
      });
      if (!last) return null;
      const tried = new Reservation(routes, installed, master.flowsIn(last));
      const refined = await tried.refine(control);
      const ahead = tried.worst - best.worst;
      if (ahead > TOLERANCE || (ahead > -TOLERANCE && tried.total > best.total)) best = tried;
      return ending === "converged" && refined ? tried : null;
    };

    master.addPaths(seeds.map((route) => routes.all[route]));
    for (let tried: Reservation | null = best; best.worst < bound - TOLERANCE;) {
      for (const state of waiting(tried, bound - TOLERANCE).slice(0, JOINING)) master.addState(state);
      tried = await improve("Raising the worst share", true);
      if (!tried) return;
      if (waiting(tried, bound - TOLERANCE).length === 0) break;
    }

    raisedAll = best.worst >= WHOLE;
    const floor = Math.max(0, best.worst - TOLERANCE / 100);
    master.holdWorst(floor);
    while (!raisedAll) {
      const tried = await improve("Raising the other shares", false);
      if (!tried) return;
      // A state out of play that already carries everything has nothing to gain.
      const gaining = waiting(tried, WHOLE);
      raisedAll = gaining.length === 0;
      const room = Math.floor((RAISING_ROWS / program.rowCount - 1) * master.inPlay.size);
      const joining = [
        ...waiting(tried, floor - TOLERANCE / 2).slice(0, JOINING),
        ...gaining.slice(0, Math.max(0, Math.min(room, 2 * master.inPlay.size + JOINING))),
      ];
      if (joining.length === 0) return;
      for (const state of new Set(joining)) master.addState(state);
    }
  });

  const notes = raisedAll
    ? []
    : ["The tunnels were chosen for the poorest states only: others could perhaps be promised more."];
  return { ...best.outcome(), bound: Math.max(bound, best.worst), notes };
}

/** Paths over roomy links, enough of them that each connection has one in every state. */
function seedRoutes(routes: Routes, installed: Float64Array): number[] {
  const roomiest = installed.reduce((most, channels) => Math.max(most, channels), 0) || 1;
  const prices = installed.map((channels) => 1 / Math.max(channels / roomiest, 1e-4));
  const own: Route[][] = [];
  for (const route of routes.cheapest(NOMINAL, prices)) own[route.connection] = [route];
  for (const state of routes.problem.states) {
    const lost = lostLinks(state);
    const isCut = (connection: number) =>
      own[connection].every(({ path }) => path.some((arc) => lost.includes(linkOf(arc))));
    if (lost.length > 0)
      for (const route of routes.cheapest(state, prices, isCut)) own[route.connection].push(route);
  }
  return own.flat().map((route) => routes.numberOf(route));
}

/** The tunnels worth adding, and the most that all tunnels still missing could add to the objective. */
async function priceTunnels(problem: Problem, master: Master, solution: ProgramSolution, budget: Budget) {
  const [pricer, pricesOf] = [new Pricer(problem, false), master.pricesIn(solution)];
  const found: Route[] = [];
  let gain = 0;
  for (const [connection, ends] of problem.connections.entries()) {
    if (budget.shouldStop()) return { found, gain: Infinity };
    const prices = pricesOf(connection);
    if (prices.rewards.length === 0) continue;
    const { paths, floor, complete } = await pricer.price(ends, prices, budget);
    if (complete && paths.length === 0) continue;
    found.push(...paths.map(({ path }) => ({ connection, path })));
    // No connection needs more reserved than its volume for each state in play.
    const least = complete ? paths[0].price : floor;
    gain += (Math.max(0, -least) * master.inPlay.size * ends.volume) / master.unit;
  }
  return { found, gain };
}
