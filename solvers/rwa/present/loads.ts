import { builtLinks, plannedChannelsOf, indexById, type Link, type Network } from "../../../model/network";
import type { Lightpath, Plan } from "../../../model/plan";
import type { RwaOptions } from "../description";
import { linkLabeller } from "../labels";

export interface LinkLoad {
  link: Link;
  label: string;
  channels: number;
  /** Channels lit in the busier direction. */
  used: number;
  percent: number;
  /** In that direction: how many of them are protection lightpaths. */
  protection: number;
}

export function linkLoads(network: Network, options: RwaOptions, plan: Plan): LinkLoad[] {
  const links = builtLinks(network);
  const demands = indexById(network.demands);
  const empty = () => ({ used: 0, protection: 0 });
  const counts = new Map(links.map((link) => [link.id, { link, ab: empty(), ba: empty() }]));
  function add(way: ReturnType<typeof empty>, { role }: Lightpath) {
    way.used++;
    if (role === "protection") way.protection++;
  }
  for (const lightpath of plan.lightpaths) {
    const demand = demands.get(lightpath.demand);
    let site = demand?.a;
    for (const id of lightpath.links) {
      const count = counts.get(id);
      if (!count) continue;
      const forward = count.link.a === site;
      site = forward ? count.link.b : count.link.a;
      if (forward || !demand?.oneWay) add(count.ab, lightpath);
      if (!forward || !demand?.oneWay) add(count.ba, lightpath);
    }
  }
  const labelOf = linkLabeller(network);
  return [...counts.values()].map(({ link, ab, ba }) => {
    const channels = options.channels ?? plannedChannelsOf(link, network, plan);
    const busier = ab.used >= ba.used ? ab : ba;
    return {
      link,
      label: labelOf(link),
      channels,
      ...busier,
      percent: channels > 0 ? (100 * busier.used) / channels : 0,
    };
  });
}

export function busiestFirst(loads: readonly LinkLoad[]): LinkLoad[] {
  return loads.toSorted((one, other) => other.percent - one.percent || other.used - one.used);
}
