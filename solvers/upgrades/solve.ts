import { InputError } from "../../model/errors";
import type { Solution, SolveControl, StudyInput } from "../../model/study";
import { formatNumber } from "../../model/units";
import { Budget } from "../budget";
import type { UpgradesOptions } from "./description";
import { itemKey, type Shares, type UpgradesDetails } from "./details";
import { readCosts } from "./read-costs";
import { automatic } from "./sum/automatic";
import { amountsOf, gcd, openPart, rescaled, slotCount, totalCost, type CostSum } from "./sum/cost-sum";
import { capacityScaling, minimise, unitPaths, type FlowMethod } from "./sum/minimise";
import { submodularFlow } from "./sum/reduction";
import { sweepSubsidy } from "./sum/stages";

const MOST_UNIT_PATHS = 20_000_000;
const PHASE = "Choosing the sites";
const TOO_LARGE =
  "The amounts are too large to add up exactly. Give costs and benefits in thousands, or check the demands' units.";

/** No choice costs or gains more than this. */
function turnover({ own, terms }: CostSum): number {
  const peaks = terms.map((term) =>
    term.kind === "two-group"
      ? term.reward * term.split * (term.sites.length - term.split)
      : term.costs.reduce((most, cost) => Math.max(most, Math.abs(cost)), 0),
  );
  return own.concat(peaks).reduce((total, amount) => total + Math.abs(amount), 0);
}

const guardedUnitPaths: FlowMethod = (flow, form, budget) => {
  const capacity = (sign: number) => form.own.reduce((total, cost) => total + Math.max(0, sign * cost), 0);
  const paths = Math.min(capacity(1), capacity(-1));
  if (paths > MOST_UNIT_PATHS)
    throw new InputError(
      `Unit augmentation may need ${formatNumber(paths, 0)} paths at these prices. Choose Capacity scaling (--method scaling).`,
    );
  return unitPaths(flow, form, budget);
};

export function solveUpgrades(
  { network, options, method }: StudyInput<UpgradesOptions>,
  control: SolveControl,
): Solution<UpgradesDetails> {
  control.report({ phase: PHASE });
  const { sum: whole, items, decided, benefitPerGbps } = readCosts(network, options);
  if (!(turnover(whole) < Number.MAX_SAFE_INTEGER / 4)) throw new InputError(TOO_LARGE);
  const open = openPart(whole, decided);
  const unitCents = amountsOf(open.sum).reduce((divisor, amount) => gcd(amount, divisor), 0) || 1;
  const sum = rescaled(open.sum, (cents) => cents / unitCents);
  const toMoney = (units: number, cents = 0) => (units * unitCents + cents) / 100;
  const idOf = (site: number) => network.sites[open.sites[site]].id;

  function sharesOf(bySlot: Float64Array): Shares {
    const all = new Array<number>(slotCount(whole)).fill(0);
    open.slots.forEach((slot, index) => (all[slot] = toMoney(bySlot[index])));
    const shares: Shares = {};
    let slot = 0;
    for (const { kind, id, term } of items) {
      const own = all.slice(slot, (slot += term.sites.length));
      if (own.some((share) => share !== 0)) shares[itemKey(kind, id)] = own;
    }
    return shares;
  }

  const budget = new Budget(control);
  const onPhase = (fraction: number) => control.report({ phase: PHASE, fraction });
  const methods: Record<string, FlowMethod> = {
    auto: automatic(onPhase),
    scaling: capacityScaling(onPhase),
    unit: guardedUnitPaths,
    "submodular-flow": submodularFlow,
  };
  const least = minimise(sum, methods[method], budget);
  if (!least) throw new InputError(TOO_LARGE);

  function rollOut(): UpgradesDetails["rollOut"] {
    if (options.skipStages) return "skipped";
    const sweep = sweepSubsidy(sum, budget, (fraction) =>
      control.report({ phase: "Ordering the stages", fraction }),
    );
    if (typeof sweep === "string") return sweep;
    const stages = sweep.stages.map(({ sites, cost }) => ({ sites: sites.map(idOf), cost: toMoney(cost) }));
    return { stages, shares: sharesOf(sweep.shares) };
  }

  const [chosen, decidedCents] = [decided.slice(), totalCost(whole, decided)];
  open.sites.forEach((site, index) => (chosen[site] = least.choice[index]));
  return {
    status: least.cost === least.bound ? "optimal" : "feasible",
    objective: toMoney(least.cost, decidedCents),
    bound: toMoney(least.bound, decidedCents),
    plan: null,
    details: {
      upgraded: network.sites.flatMap(({ id }, site) => (chosen[site] ? id : [])),
      shares: sharesOf(least.shares),
      benefitPerGbps,
      augmentations: least.augmentations,
      rollOut: rollOut(),
    },
  };
}
