import { makeScenario } from "../../model/scenario";
import type { Solution, SolveControl, StudyInput } from "../../model/study";
import { formatNumber } from "../../model/units";
import { asksForReach } from "../../model/what-if";
import { Budget } from "../budget";
import { Damage } from "../failures/damage";
import { planFor } from "../failures/plan-for";
import { FailureEngine } from "../failures/replay";
import { topologyOf } from "../failures/topology";
import { openAccounts, shifted, verdictOf, type Account } from "./account";
import type { AvailabilityOptions } from "./description";
import { MINUTES_PER_YEAR, type AvailabilityDetails, type DemandAvailability } from "./details";
import { elementsOf, type Element } from "./elements";
import { blameFor } from "./planned-routes";
import { replayRestoration } from "./restoration";

export async function solveAvailability(
  { network, basis, options, scenario = makeScenario() }: StudyInput<AvailabilityOptions>,
  control: SolveControl,
): Promise<Solution<AvailabilityDetails>> {
  const reach = asksForReach(options);
  const { plan, note, isLate } = await planFor(network, basis, control, { reach });
  control.report({ phase: "Following planned routes" });
  const topology = topologyOf(network, plan);
  const elements = elementsOf(topology);
  const held = new Damage(topology);
  held.set(scenario.failed, scenario.degraded);
  const accounts = openAccounts(topology, plan, elements, { held, isProtected: options.recovery !== "none" });

  const blamed = new Map<Element, number>();
  const blame = (element: Element, gbps: number) => blamed.set(element, (blamed.get(element) ?? 0) + gbps);
  function resultOf({ demand, carriedGbps, endsDown, down, lostGbps }: Account): DemandAvailability {
    const counted = options.excludeEndSites ? 0 : endsDown;
    const unavailability = shifted(down, counted);
    return {
      demand: demand.id,
      carriedGbps,
      unavailability,
      lostGbps: shifted(lostGbps, counted * carriedGbps),
      endSitesDown: endsDown,
      verdict: verdictOf(demand, unavailability),
    };
  }
  function isPreciseEnough(replayed: number): boolean {
    const results = [...accounts.values()].map(resultOf);
    const { lower, upper } = totalLoss(results);
    const phase = `Replaying failures (${formatNumber(replayed, 0)} so far)`;
    control.report({
      phase,
      objective: upper,
      bound: isLate ? undefined : lower,
      measure: "Expected loss (Gb/s)",
    });
    return results.every(
      ({ unavailability: { lower, upper }, verdict }) =>
        verdict !== "undecided" && (upper - lower) * MINUTES_PER_YEAR <= options.precision,
    );
  }

  let statesReplayed = 0;
  if (options.recovery === "restore") {
    const [engine, time] = [new FailureEngine(network, plan, { reach }), new Budget(control)];
    statesReplayed = replayRestoration(accounts, {
      engine,
      elements,
      scenario,
      time,
      blame,
      isPreciseEnough,
    });
  }
  for (const { bundles, ends, endsDown, carriedGbps } of accounts.values()) {
    if (!options.excludeEndSites) for (const element of ends) blame(element, element.down * carriedGbps);
    for (const bundle of options.recovery === "restore" ? [] : bundles)
      for (const [element, chance] of blameFor(bundle)) blame(element, (1 - endsDown) * chance * bundle.gbps);
  }

  const demands = [...accounts.values()].map(resultOf);
  const { lower, upper } = totalLoss(demands);
  const details: AvailabilityDetails = {
    demands,
    leftOut: network.demands
      .filter(({ gbps }, index) => gbps > 0 && !accounts.has(index))
      .map(({ id }) => id),
    carriedGbps: demands.reduce((sum, { carriedGbps }) => sum + carriedGbps, 0),
    lostGbps: { lower, upper },
    contributions: [...blamed]
      .filter(([, lostGbps]) => lostGbps > 0)
      .map(([{ kind, id, down }, lostGbps]) => ({ kind, id, unavailability: down, lostGbps }))
      .sort((one, other) => other.lostGbps - one.lostGbps),
    statesReplayed,
    planNote: note,
  };
  return {
    status: !isLate && upper - lower <= 1e-9 * upper ? "optimal" : "feasible",
    objective: upper,
    bound: isLate ? null : lower,
    plan,
    details,
  };
}

function totalLoss(demands: readonly DemandAvailability[]) {
  const sum = (side: "lower" | "upper") => demands.reduce((total, { lostGbps }) => total + lostGbps[side], 0);
  return { lower: sum("lower"), upper: sum("upper") };
}
