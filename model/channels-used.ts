import { SLOT_GHZ } from "./flex-plan";
import type { Network } from "./network";
import type { Plan } from "./plan";
import { bandUses } from "./spectrum";

/** By link: the channels that a plan of any kind takes in its busier direction. Slots count as parts of a channel. */
export function channelsUsedBy(plan: Plan, network: Network): Map<string, number> {
  const channelsPerUnit = plan.flex ? SLOT_GHZ / network.channelSpacingGhz : 1;
  const used = new Map<string, number>();
  for (const [link, uses] of bandUses(network, plan)) {
    const widthWithout = (other: string) =>
      uses.reduce((sum, { band, direction }) => sum + (direction === other ? 0 : band.width), 0);
    used.set(link, channelsPerUnit * Math.max(widthWithout("forward"), widthWithout("backward")));
  }
  for (const { link, working, spare } of plan.capacity?.links ?? []) used.set(link, working + spare);
  for (const { link, channels } of plan.thinning?.links ?? []) used.set(link, channels);
  return used;
}
