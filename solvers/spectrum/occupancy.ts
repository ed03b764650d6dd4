import { slotsOf } from "../../model/flex-plan";
import { builtLinks, plannedChannelsOf, type Link, type Network } from "../../model/network";
import type { Plan } from "../../model/plan";
import { bandUses, type Band } from "../../model/spectrum";

/** A link's spectrum in its busier direction, in channels or slots. */
export interface Occupancy {
  link: Link;
  offered: number;
  used: number;
  /** The end of the highest band, in either direction. */
  top: number;
  freeBlocks: number;
  widestFree: number;
  /** The share of the free spectrum that lies outside the widest free block; 0 on a full link. */
  fragmentation: number;
}

function measure(bands: readonly Band[], offered: number) {
  let [end, used, freeBlocks, widestFree] = [0, 0, 0, 0];
  const leaveFreeUpTo = (next: number) => {
    if (next <= end) return;
    freeBlocks++;
    widestFree = Math.max(widestFree, next - end);
  };
  for (const { first, width } of bands.toSorted((one, other) => one.first - other.first)) {
    leaveFreeUpTo(first);
    // Protection lightpaths may share a channel.
    used += Math.max(0, first + width - Math.max(first, end));
    end = Math.max(end, first + width);
  }
  leaveFreeUpTo(offered);
  const fragmentation = freeBlocks > 1 ? 1 - widestFree / (offered - used) : 0;
  return { used, top: end, freeBlocks, widestFree, fragmentation };
}

export function occupancies(network: Network, plan: Plan): Occupancy[] {
  const uses = bandUses(network, plan);
  return builtLinks(network).map((link) => {
    const offered = plan.flex ? slotsOf(link, network, plan.flex) : plannedChannelsOf(link, network, plan);
    const [forward, backward] = ["backward", "forward"].map((opposite) =>
      measure(
        (uses.get(link.id) ?? []).filter(({ direction }) => direction !== opposite).map(({ band }) => band),
        offered,
      ),
    );
    const busier = forward.used >= backward.used ? forward : backward;
    return { link, offered, ...busier, top: Math.max(forward.top, backward.top) };
  });
}
