import { InputError } from "../../../model/errors";
import type { Solution, SolveControl, StudyInput } from "../../../model/study";
import { formatNumber } from "../../../model/units";
import { costScaling, steepestDescent, type Watch } from "./descent/descend";
import type { NodeFlowProblem } from "./descent/potential";
import type { SwitchHeadroomOptions } from "./description";
import type { SwitchHeadroomDetails, Upgrade } from "./details";
import { nodeModel } from "./node-model";
import { readLimits, withUpgrade, type Limits } from "./read";
import { weigh } from "./weighing";

/** Descents × nodes, for steepest descent. */
const MOST_DESCENT_WORK = 3e6;

export function solveSwitchHeadroom(
  input: StudyInput<SwitchHeadroomOptions>,
  control: SolveControl,
): Solution<SwitchHeadroomDetails> {
  const { method, options } = input;
  const limits = readLimits(input);
  const weighing = weigh(limits, options.price);
  const watch = (phase: string): Watch => ({
    shouldStop: () => control.shouldStop(),
    onProgress: (fraction) => control.report({ phase, fraction }),
  });
  const model = nodeModel(limits, weighing);
  if (method === "descent") refuseSlowDescent(model.problem);
  const solver = method === "descent" ? steepestDescent : costScaling;
  const flow = solver(model.problem, watch("Fitting the traffic"));
  const exchange = model.read(flow);

  // A switch without a price gains nothing. One with a price may not either, if another limit follows it.
  const candidates = (exchange.prices?.switches ?? [])
    .toSorted((one, other) => other.price - one.price)
    .slice(0, options.trials);
  const upgrades: Upgrade[] = [];
  for (const { id: site } of candidates) {
    const upgraded = nodeModel(withUpgrade(limits, site, options.upgrade), weighing);
    const trial = costScaling(
      upgraded.problem,
      watch(`Trying upgrade ${upgrades.length + 1} of ${candidates.length}`),
    );
    if (!trial.prices) break;
    upgrades.push({ site, ...upgraded.read(trial) });
  }

  const { channels, cost, prices } = exchange;
  const status = prices ? "optimal" : channels > 0 ? "feasible" : "unknown";
  const objective = options.price === undefined ? channels : options.price * channels - cost;
  return {
    status,
    objective: status === "unknown" ? null : objective,
    bound: prices ? objective : status === "unknown" ? null : (options.price ?? 1) * mostAtTheEnds(limits),
    plan: null,
    details: { ...exchange, weighing, upgrades, work: { descents: flow.descents, phases: flow.phases } },
  };
}

/** Each channel ends at two data centres, and takes a port, room in the switch and a link at both. */
function mostAtTheEnds({ terminals, links, switches }: Limits): number {
  const spareAt = new Map<string, number>();
  for (const { link, spare } of links)
    for (const end of [link.a, link.b]) spareAt.set(end, (spareAt.get(end) ?? 0) + spare);
  const ends = terminals.map(({ site, ports }) =>
    Math.min(ports, switches.get(site)!, spareAt.get(site) ?? 0),
  );
  return ends.reduce((sum, channels) => sum + channels, 0) / 2;
}

function refuseSlowDescent({ price, capacity }: NodeFlowProblem): void {
  if (2 * price * capacity.length <= MOST_DESCENT_WORK) return;
  throw new InputError([
    {
      place: "Method (--method)",
      message: `"descent" would take about ${formatNumber(2 * price, 0)} steps here; choose "scaling", or give whole costs and small earnings per channel`,
    },
  ]);
}
