import { InputError } from "../../model/errors";
import type { Network } from "../../model/network";
import type { Plan } from "../../model/plan";
import { resolveRequest, type Basis, type SolveControl } from "../../model/study";
import { counted, formatNumber } from "../../model/units";
import { Budget } from "../budget";
import { rwaDescription, type RwaOptions } from "../rwa/description";
import { rwaEngine } from "../rwa/engine";
import { circuitsUntried } from "../untried";
import { refit } from "./refit";
import { refitFlex } from "./refit-flex";

/** The search for a quick plan ends after this many million steps, unless its share of the time ends first. */
const QUICK_WORK = 30;

/** Of the time left. Only a very large network needs it all, and the study itself must get the rest. */
const PLANNING_SHARE = 0.6;

type Control = Pick<SolveControl, "shouldStop" | "report"> & Partial<Pick<SolveControl, "secondsLeft">>;

/**
 * The plan to replay, valid on `network`, and a sentence that says where it came from. It is late if the time ran
 * out before every circuit had been tried; nothing worked out on it is then a bound.
 */
export async function planFor(
  network: Network,
  basis: Basis | undefined,
  control: Control,
  { reach = false } = {},
): Promise<{ plan: Plan; note: string; isLate: boolean }> {
  const { plan, note } = await makeOrFit(network, basis, control, reach);
  return { plan, note, isLate: circuitsUntried(plan) > 0 };
}

async function makeOrFit(
  network: Network,
  basis: Basis | undefined,
  control: Control,
  reach: boolean,
): Promise<{ plan: Plan; note: string }> {
  control.report({ phase: basis ? "Reading the plan" : "Making a quick plan" });
  const time = new Budget({
    shouldStop: () => control.shouldStop(),
    secondsLeft: () => control.secondsLeft?.() ?? Infinity,
  }).part(PLANNING_SHARE);
  if (!basis) {
    const plan = await quickPlan(network, time, reach);
    const untried = circuitsUntried(plan);
    const blocked = plan.blocked.reduce((sum, { circuits }) => sum + circuits, 0);
    const leftOut = blocked > 0 ? `, and it leaves out ${counted(blocked, "circuit")}` : "";
    const late = untried > 0 ? `, ${formatNumber(untried, 0)} of them for lack of time` : "";
    return {
      plan,
      note: `No stored plan is replayed: this is a quick one${leftOut}${late}. Plan wavelengths for a better one.`,
    };
  }
  if (basis.plan.thinning)
    throw new InputError(
      `“${basis.name}” is a plan for fading links, which has no circuits to replay. Choose a wavelength plan or a protection design. To test that plan, use the what-if or its stress test.`,
    );
  if (basis.plan.flex) {
    const { plan, dropped } = refitFlex(network, basis.plan, basis.plan.flex);
    const since =
      dropped > 0
        ? ` Since it was made, ${counted(dropped, "carrier")} no longer fitted the network or the traffic.`
        : "";
    return {
      plan,
      note: `The flex-grid plan of “${basis.name}” is replayed. Traffic added since, or grown, is not in it.${since}`,
    };
  }
  if (basis.plan.capacity) {
    if (reach)
      throw new InputError(
        `“${basis.name}” is a protection design, which has no lightpaths whose reach could be judged. Choose a wavelength plan, or restore without respecting reach.`,
      );
    const note = `The design of “${basis.name}” is replayed as built, with the channels that it adds. Traffic added since is not in it.`;
    return { plan: basis.plan, note };
  }
  const { plan, dropped, placed, unplaced } = refit(network, basis.plan, () => time.shouldStop());
  const isLate = circuitsUntried(plan) > 0;
  const changes = [
    dropped > 0 && `${counted(dropped, "circuit")} no longer fitted the network or the traffic`,
    placed > 0 && `${counted(placed, "circuit")} had to be placed around it`,
    unplaced > 0 &&
      `${counted(unplaced, "circuit")} could not be placed${isLate ? " in the time there was" : ""}`,
  ].filter(Boolean);
  const channels =
    plan.channels === undefined ? "" : `, with ${counted(plan.channels, "channel")} on every link`;
  const since = changes.length > 0 ? ` Since it was made, ${changes.join("; ")}.` : "";
  return { plan, note: `The plan of “${basis.name}” is replayed${channels}.${since}` };
}

async function quickPlan(network: Network, time: Budget, reach: boolean) {
  const setup = resolveRequest(rwaDescription, {
    study: rwaDescription.id,
    options: { work: QUICK_WORK, reach },
  });
  const { plan } = await rwaEngine.solve(
    { ...setup, options: setup.options as RwaOptions, network },
    {
      shouldStop: () => time.shouldStop(),
      secondsLeft: () => time.secondsLeft(),
      report: () => undefined,
      assistants: 0,
      assist: () => Promise.reject(new Error("A quick plan has no assistants.")),
    },
  );
  if (!plan) throw new Error("The quick plan is missing.");
  return plan;
}
