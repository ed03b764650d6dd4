/** What is left of each link for the studies that place further traffic. */
import { channelsUsedBy } from "../model/channels-used";
import { channelsOf, type Link, type Network } from "../model/network";
import type { RunOption } from "../model/options";
import type { Basis } from "../model/study";

export const BESIDE_PLAN_OPTION = {
  kind: "run",
  label: "Beside the plan",
  help: "Only the channels that this plan leaves free are used.",
  defaultsToLatest: false,
  whenEmpty: "None: all channels are free",
} as const satisfies RunOption;

/** Whole channels. Where the plan loads one direction more, that one counts. */
export function spareChannels(network: Network, basis: Basis | undefined): (link: Link) => number {
  const used = basis && channelsUsedBy(basis.plan, basis.network);
  return (link) => Math.max(0, Math.floor(channelsOf(link, network) - (used?.get(link.id) ?? 0) + 1e-9));
}
