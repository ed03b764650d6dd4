/** The same problem as a linear program, for networks too large for circuit cancelling. */
import { InputError } from "../../model/errors";
import type { Solution, SolveControl } from "../../model/study";
import { withProgram, type Outcome, type Program } from "../lp/program";
import type { Delivery, DeliveryDetails } from "./details";
import type { DeliveryProblem } from "./problem";

/** Less than this is the solver's rounding. */
const NOISE = 1e-11;

/**
 * A concave cap is the least of its straight pieces, and any k supply at most base + rise · k, for every k, just
 * when their excesses over `rise` sum to at most `base`.
 */
function addAnyCaps(program: Program, anyMost: readonly number[], supplies: readonly number[]): void {
  const pieces = new Map<number, number>();
  for (let count = 1; count < anyMost.length; count++) {
    const rise = anyMost[count] - anyMost[count - 1];
    pieces.set(rise, anyMost[count] - rise * count);
  }
  for (const [rise, base] of pieces) {
    const first = program.addColumns(supplies.map(() => ({ cost: 0 })));
    program.addRows([
      ...supplies.map((supply, source) => ({
        upper: rise,
        indices: [supply, first + source],
        values: [1, -1],
      })),
      { upper: base, indices: supplies.map((_, source) => first + source), values: supplies.map(() => 1) },
    ]);
  }
}

function minimise(
  problem: DeliveryProblem,
  goal: "cost" | "shortfall",
  control: SolveControl,
): Promise<{ outcome: Outcome; delivery: Delivery | null }> {
  const { sites, siteIndex, hops, sources, sinks, groups, anyMost } = problem;
  const weight = goal === "cost" ? 1 : 0;
  const at = (site: string) => ({ indices: [siteIndex.get(site)!], values: [1] });
  return withProgram("minimize", (program) => {
    const needs = new Map(sinks.map(({ site, channels }) => [site, channels]));
    program.addRows(sites.map((site) => ({ lower: needs.get(site) ?? 0, upper: needs.get(site) ?? 0 })));
    program.addColumns(
      hops.map(({ from, to, gain, cost, capacity }) => ({
        cost: weight * cost,
        upper: capacity,
        indices: [from, to],
        values: [-1, gain],
      })),
    );
    const firstSupply = program.addColumns(
      sources.map(({ site, most, price }) => ({ cost: weight * price, upper: most, ...at(site) })),
    );
    const firstShort = program.addColumns(
      sinks.map(({ site, channels }) => ({ cost: 1, upper: goal === "cost" ? 0 : channels, ...at(site) })),
    );
    const supplies = sources.map((_, source) => firstSupply + source);
    program.addRows(
      groups.map(({ members, most }) => ({
        upper: most,
        indices: members.map((member) => supplies[member]),
        values: members.map(() => 1),
      })),
    );
    if (anyMost) addAnyCaps(program, anyMost, supplies);

    const outcome = program.solve(control);
    if (outcome !== "optimal") return { outcome, delivery: null };
    // A program without columns has no solution to read.
    const { objective = 0, values = [], duals = [] } = program.solution() ?? {};
    const amountOf = (column: number) => (values[column] > NOISE ? values[column] : 0);
    const isSome = ({ amount }: { amount: number }) => amount > 0;
    const value = Math.max(0, objective);
    const delivery = {
      sent: hops.map(({ link, forward }, hop) => ({ link, forward, amount: amountOf(hop) })).filter(isSome),
      supplied: sources.map(({ site }, source) => ({ site, amount: amountOf(supplies[source]) })),
      short: sinks.map(({ site }, sink) => ({ site, amount: amountOf(firstShort + sink) })).filter(isSome),
      value,
      proof: { bound: value, prices: sites.map((site, row) => ({ site, amount: duals[row] || 0 })) },
    };
    return { outcome, delivery };
  });
}

export async function solveByProgram(
  problem: DeliveryProblem,
  control: SolveControl,
): Promise<Solution<DeliveryDetails>> {
  control.report({ phase: "Solving the linear program" });
  const cheapest = await minimise(problem, "cost", control);
  const result = { objective: null, bound: null, plan: null };
  const method = "lp";
  if (cheapest.delivery) {
    const { delivery } = cheapest;
    const cost = Number(delivery.value);
    return { ...result, status: "optimal", objective: cost, bound: cost, details: { method, delivery } };
  }
  control.report({ phase: "Finding the bottleneck" });
  const { outcome, delivery } =
    cheapest.outcome === "stopped" ? cheapest : await minimise(problem, "shortfall", control);
  if (outcome !== "stopped" && !delivery?.short.length)
    throw new InputError(
      "The costs, needs or delivery ratios span too wide a range for the linear program. Narrow the range, or choose exact circuit cancelling.",
    );
  return { ...result, status: delivery ? "infeasible" : "unknown", details: { method, delivery } };
}
