import type { Demand } from "../../model/network";
import { downedBy, makeScenario, underScenario } from "../../model/scenario";
import type { Solution, SolveControl, StudyInput } from "../../model/study";
import { Budget } from "../budget";
import { closeCheaply, costOfChoice, TOLERANCE, type Search } from "./cheapest";
import type { FixOptions } from "./description";
import type { FixDetails } from "./details";
import { findBreaches } from "./exposure";
import { gapsOf, type Gap } from "./gaps";
import { buildPricer } from "./prices";
import { proposeLinks } from "./proposals";
import { protectMost } from "./within-budget";

const demandsOf = (gaps: readonly Gap[]): Set<Demand> => new Set(gaps.flatMap(({ demands }) => demands));
const gbpsOf = (gaps: readonly Gap[]) => [...demandsOf(gaps)].reduce((sum, { gbps }) => sum + gbps, 0);

export async function solveFix(
  { network: whole, scenario, options }: StudyInput<FixOptions>,
  control: SolveControl,
): Promise<Solution<FixDetails>> {
  control.report({ phase: "Finding weak points" });
  const held = makeScenario({ failed: scenario?.failed });
  const network = underScenario(whole, held);
  const { breaches, unrouted } = findBreaches(network, options.survive);
  const mine = options.candidates === "proposed" ? [] : network.links.filter((link) => link.candidate);
  const proposed =
    options.candidates === "mine"
      ? []
      : proposeLinks(network, breaches, {
          nearby: options.nearby,
          mine,
          takenIds: new Set(whole.links.map(({ id }) => id)),
          downSites: downedBy(whole, held.failed).sites,
        }).filter(({ a, b }) => breaches.some(({ partOf }) => partOf(a) !== partOf(b)));
  const candidates = [...mine, ...proposed];
  const gapsByBreach = breaches.map((breach) => gapsOf(breach, candidates));
  const gaps = gapsByBreach.flat();
  const unfixable = new Set(gaps.filter((gap) => gap.cheapestCrossing(() => 0) === null));
  const fixable = gaps.filter((gap) => !unfixable.has(gap));

  const { budget } = options;
  const measure = budget === undefined ? `Cost (${network.currency})` : "Traffic protected (Gb/s)";
  const search: Search = {
    costs: candidates.map(buildPricer(whole)),
    time: new Budget(control),
    report: (objective, bound) => control.report({ phase: "Choosing links", objective, bound, measure }),
  };
  const { choice, bound } = await (budget === undefined
    ? closeCheaply(fixable, search)
    : protectMost(fixable, demandsOf([...unfixable]), budget, search));

  const open = new Set(gaps.filter((gap) => !gap.isClosedBy(choice)));
  const details: FixDetails = {
    build: candidates.filter((_, index) => choice.has(index)).map(({ id }) => id),
    cost: costOfChoice(choice, search.costs),
    proposed,
    weakPoints: gapsByBreach.map((own, index) => ({
      ...breaches[index].failure,
      cutOffGbps: gbpsOf(own),
      remainingGbps: gbpsOf(own.filter((gap) => open.has(gap))),
      unfixableGbps: gbpsOf(own.filter((gap) => unfixable.has(gap))),
    })),
    exposedGbps: gbpsOf(gaps),
    stillExposedGbps: gbpsOf([...open]),
    unrouted: unrouted.map(({ id }) => id),
  };
  const objective = budget === undefined ? details.cost : details.exposedGbps - details.stillExposedGbps;
  const isProven = Math.abs(objective - bound) <= TOLERANCE * Math.max(objective, bound, 1);
  return {
    status: isProven ? "optimal" : "feasible",
    objective,
    bound: isProven ? objective : bound,
    plan: null,
    details,
  };
}
