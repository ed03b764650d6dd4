import { byId } from "../../model/lookup";
import type { Network } from "../../model/network";
import type { FeedsDetails } from "./details";

export interface Feed {
  source: string;
  site: string;
  channels: number;
  /** From the source. */
  links: string[];
}

interface Inflow {
  link: string;
  from: string;
  left: number;
}

/** Splits link loads into routes from data centres. Circulating load, which only free links can have, feeds no one. */
export function traceFeeds(network: Network, { supplies, loads }: FeedsDetails): Feed[] {
  const unsent = new Map(supplies.map(({ site, channels }) => [site, channels]));
  const kept = new Map(network.sites.map(({ id }) => [id, unsent.get(id) ?? 0]));
  const inflows = new Map(network.sites.map(({ id }) => [id, [] as Inflow[]]));
  for (const { link, channels } of loads) {
    const { a, b } = byId(network.links).get(link)!;
    const [from, to, left] = channels > 0 ? [a, b, channels] : [b, a, -channels];
    inflows.get(to)!.push({ link, from, left });
    kept.set(to, kept.get(to)! + left).set(from, kept.get(from)! - left);
  }
  const take = (path: Inflow[], most: number) => {
    const amount = path.reduce((least, { left }) => Math.min(least, left), most);
    for (const inflow of path) inflow.left -= amount;
    return amount;
  };
  const feeds: Feed[] = [];
  for (const [site, received] of kept)
    for (let untraced = received; untraced > 0;) {
      const [path, depthOf] = [[] as Inflow[], new Map<string, number>()];
      let at = site;
      while (!unsent.get(at) && !depthOf.has(at)) {
        depthOf.set(at, path.length);
        path.push(inflows.get(at)!.find(({ left }) => left > 0)!);
        at = path[path.length - 1].from;
      }
      if (depthOf.has(at)) take(path.slice(depthOf.get(at)), Infinity);
      else {
        const channels = take(path, Math.min(untraced, unsent.get(at)!));
        unsent.set(at, unsent.get(at)! - channels);
        untraced -= channels;
        feeds.push({ source: at, site, channels, links: path.map(({ link }) => link).reverse() });
      }
    }
  return feeds;
}
