import { InputError } from "../../model/errors";
import { itemLabel } from "../../model/lookup";
import { builtLinks, costOf, type Network } from "../../model/network";
import { rowsOf } from "../../model/sheet";
import type { StudyInput } from "../../model/study";
import { readFeeds, type FeedData } from "../feeds/read";
import { spareChannels } from "../spare-channels";
import type { DeliveryOptions } from "./description";
import { decimal, div, rational, sub, toNumber, type Rational } from "./gains/fractions";
import { RATIOS_SHEET } from "./sheets";

export type DeliveryInput = StudyInput<DeliveryOptions>;

/** One direction of a link that has channels to spare. Its ends are indices of sites. */
export interface Hop {
  link: string;
  forward: boolean;
  from: number;
  to: number;
  capacity: number;
  cost: number;
  gain: number;
  exactGain: Rational;
}

export interface DeliveryProblem extends FeedData {
  sites: string[];
  siteIndex: ReadonlyMap<string, number>;
  hops: Hop[];
  /** How many links in use have a ratio of their own. */
  ratedLinks: number;
  /** No delivery supplies more, since whatever is supplied is received, or lost on a hop. */
  mostUseful: number;
}

const HUNDRED = rational(100);

function readRatios(network: Network): Map<string, Rational> {
  const ratios = new Map<string, Rational>();
  for (const { link, percent, place } of rowsOf(network, RATIOS_SHEET)) {
    if (ratios.has(link))
      throw new InputError([
        { place, message: `${itemLabel(network, "links", link)} is listed twice; keep one row` },
      ]);
    ratios.set(link, div(decimal(percent), HUNDRED));
  }
  return ratios;
}

export function readProblem({ network, options, basis }: DeliveryInput): DeliveryProblem {
  const sites = network.sites.map(({ id }) => id);
  const siteIndex = new Map(sites.map((id, index) => [id, index]));
  const [ratios, spareOf] = [readRatios(network), spareChannels(network, basis)];
  const usualGain = div(sub(HUNDRED, decimal(options.loss)), HUNDRED);
  const links = builtLinks(network).filter((link) => spareOf(link) > 0);
  const hops = links.flatMap((link) => {
    const [a, b, exactGain] = [
      siteIndex.get(link.a)!,
      siteIndex.get(link.b)!,
      ratios.get(link.id) ?? usualGain,
    ];
    const shared = { link: link.id, capacity: spareOf(link), cost: costOf(link), exactGain };
    const there = { ...shared, gain: toNumber(exactGain), forward: true, from: a, to: b };
    return link.oneWay ? [there] : [there, { ...there, forward: false, from: b, to: a }];
  });
  const ratedLinks = links.filter(({ id }) => ratios.has(id)).length;
  const feeds = readFeeds(network);
  const mostUseful = hops.reduce((sum, { capacity }) => sum + capacity, feeds.demand);
  return { ...feeds, sites, siteIndex, hops, ratedLinks, mostUseful };
}
