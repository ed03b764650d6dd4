import { SLOT_GHZ } from "../../../model/flex-plan";
import type { Plan } from "../../../model/plan";
import type { Solution, StudyInput } from "../../../model/study";
import { counted, formatGbps, formatNumber } from "../../../model/units";
import type { RsaOptions } from "../description";
import type { RsaDetails } from "../details";

const bandOf = (slots: number) => `${counted(slots, "slot")} (${formatNumber(slots * SLOT_GHZ, 1)} GHz)`;

export function sentenceOf(
  { network, options }: StudyInput<RsaOptions>,
  { status, bound, details }: Solution<RsaDetails>,
  { blocked }: Plan,
): string {
  const { gbpsAsked, gbpsCarried, slotsUsed, cost } = details;
  if (gbpsAsked === 0) return "There is no traffic to plan.";
  const blockedCount = `${counted(blocked.length, "demand")} ${blocked.length === 1 ? "is" : "are"} blocked`;
  if (gbpsCarried === 0) return `No traffic is carried: ${blockedCount}.`;
  const traffic =
    blocked.length === 0
      ? `All ${formatGbps(gbpsAsked)}`
      : `${formatGbps(gbpsCarried)} of ${formatGbps(gbpsAsked)}`;
  const rest = blocked.length === 0 ? "" : ` ${blockedCount}, wholly or in part.`;
  const money = (amount: number) => `${formatNumber(amount, 0)} ${network.currency}`;
  const isOptimal = status === "optimal";
  if (status === "infeasible")
    return `The traffic cannot all fit the slots offered; this plan carries ${traffic}.${rest}`;
  if (status === "unknown" || bound === null)
    return `No plan was found for all the traffic, though one may exist; this one carries ${traffic}.${rest}`;
  if (options.objective === "least-spectrum")
    return `${traffic} fit in ${bandOf(slotsUsed)}; no plan can use fewer${isOptimal ? "" : ` than ${formatNumber(bound, 0)}`}.${rest}`;
  if (options.objective === "least-cost")
    return `${traffic} are carried with transceivers and regenerators for ${money(cost)}; no plan costs less${isOptimal ? "" : ` than ${money(bound)}`}.${rest}`;
  if (blocked.length === 0) return `${traffic} are carried, within ${bandOf(slotsUsed)}.`;
  return `${traffic} are carried; no plan can carry more${isOptimal ? "" : ` than ${formatGbps(bound)}`}.${rest}`;
}

export function notesOf(
  { options }: StudyInput<RsaOptions>,
  { regeneratorNeeds }: RsaDetails,
  { flex }: Plan,
): string[] {
  const extra = options.regenerators;
  const unproven = regeneratorNeeds.filter(({ proven }) => !proven).length;
  const notes = [
    (extra === 0
      ? "A carrier has regenerators only if its demand cannot do without, and no more than that needs."
      : `A carrier may have ${counted(extra, "regenerator")} more than its demand needs.`) +
      " It keeps its mode throughout. The bound speaks of plans under these rules.",
    "In the names of ITU-T G.694.1, a carrier's centre is 193.1 THz + n × 6.25 GHz, and its width m × 12.5 GHz.",
  ];
  if (unproven > 0)
    notes.push(`For ${counted(unproven, "demand")}, routes that need fewer regenerators may exist.`);
  if (options.slots !== undefined) notes.push(`Every link is taken to have ${bandOf(options.slots)}.`);
  if (flex?.defaultSlots !== undefined)
    notes.push(`Links that state no channel count are taken to have ${bandOf(flex.defaultSlots)}.`);
  return notes;
}
