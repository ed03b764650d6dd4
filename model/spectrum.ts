import { byId } from "./lookup";
import type { Network } from "./network";
import type { Lightpath } from "./plan";

export interface ChannelUse {
  lightpath: Lightpath;
  /** `forward` is from the link's `a` to its `b`. */
  direction: "both" | "forward" | "backward";
}

/** What each link carries, by link id. */
export function channelUses(network: Network, lightpaths: readonly Lightpath[]): Map<string, ChannelUse[]> {
  const [links, demands] = [byId(network.links), byId(network.demands)];
  const uses = new Map<string, ChannelUse[]>();
  for (const lightpath of lightpaths) {
    const demand = demands.get(lightpath.demand);
    let site = demand?.a;
    for (const id of lightpath.links) {
      const link = links.get(id);
      if (!link) continue;
      const forward = link.a === site;
      site = forward ? link.b : link.a;
      if (!uses.has(id)) uses.set(id, []);
      uses
        .get(id)!
        .push({ lightpath, direction: !demand?.oneWay ? "both" : forward ? "forward" : "backward" });
    }
  }
  return uses;
}
