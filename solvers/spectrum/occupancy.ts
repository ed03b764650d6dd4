import { slotsOf } from "../../model/flex-plan";
import { byId } from "../../model/lookup";
import { builtLinks, plannedChannelsOf, type Link, type Network } from "../../model/network";
import type { Plan } from "../../model/plan";
import { bandsOf, type Band } from "../../model/spectrum";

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

/** One direction of a link, given its bands from the lowest up. */
class Tally {
  used = 0;
  top = 0;
  freeBlocks = 0;
  widestFree = 0;

  add({ first, width }: Band): void {
    this.leaveFreeUpTo(first);
    // Protection lightpaths may share a channel.
    this.used += Math.max(0, first + width - Math.max(first, this.top));
    this.top = Math.max(this.top, first + width);
  }

  leaveFreeUpTo(next: number): void {
    if (next <= this.top) return;
    this.freeBlocks++;
    this.widestFree = Math.max(this.widestFree, next - this.top);
  }
}

/** A large plan has millions of hops, so they are tallied in one pass and never listed. */
export function occupancies(network: Network, plan: Plan): Occupancy[] {
  const demands = byId(network.demands);
  const tallies = new Map(
    network.links.map((link) => [link.id, { link, forward: new Tally(), backward: new Tally() }]),
  );
  const bands = bandsOf(plan).flatMap((parts) => {
    const demand = demands.get(parts[0]?.demand);
    let site = demand?.a;
    // Only the direction of a one-way band matters.
    return parts.map((band) => {
      const start = demand?.oneWay ? site : undefined;
      if (demand?.oneWay) for (const id of band.links) site = farEnd(tallies.get(id)?.link, site);
      return { band, start };
    });
  });
  for (const { band, start } of bands.sort((one, other) => one.band.first - other.band.first)) {
    let site = start;
    for (const id of band.links) {
      const tally = tallies.get(id);
      if (!tally) continue;
      if (start === undefined || site === tally.link.a) tally.forward.add(band);
      if (start === undefined || site !== tally.link.a) tally.backward.add(band);
      site = farEnd(tally.link, site);
    }
  }
  return builtLinks(network).map((link) => {
    const offered = plan.flex ? slotsOf(link, network, plan.flex) : plannedChannelsOf(link, network, plan);
    const { forward, backward } = tallies.get(link.id)!;
    const busier = forward.used >= backward.used ? forward : backward;
    busier.leaveFreeUpTo(offered);
    const { used, freeBlocks, widestFree } = busier;
    const fragmentation = freeBlocks > 1 ? 1 - widestFree / (offered - used) : 0;
    return {
      link,
      offered,
      used,
      top: Math.max(forward.top, backward.top),
      freeBlocks,
      widestFree,
      fragmentation,
    };
  });
}

function farEnd(link: Link | undefined, site: string | undefined): string | undefined {
  return link ? (link.a === site ? link.b : link.a) : site;
}
