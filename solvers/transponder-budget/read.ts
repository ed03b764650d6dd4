import { InputError, type Problem } from "../../model/errors";
import { groupBy } from "../../model/group-by";
import { siteLabel } from "../../model/lookup";
import {
  builtLinks,
  channelsOf,
  circuitsOf,
  type Demand,
  type Link,
  type Network,
} from "../../model/network";
import { rowsOf } from "../../model/sheet";
import { formatNumber } from "../../model/units";
import { siteList } from "../site-list";
import type { BudgetOptions } from "./description";
import { MOST_REGIONS, REGIONS_SHEET } from "./sheets";

/** The dynamic program has a state for each step of the budget. */
const MOST_STEPS = 20_000;
const MOST_DEMANDS = 3000;

export interface Region {
  name: string;
  sites: string[];
  links: Link[];
  /** Those that its own links can carry. */
  demands: Demand[];
  gbps: number;
  least: number;
  /** No more than the budget could buy. */
  most: number;
  price: number;
}

export interface BudgetProblem {
  regions: Region[];
  budget: number;
  /** What the minimums cost. */
  committed: number;
  /** The prices' greatest common divisor. */
  step: number;
}

const divisorOf = (one: number, other: number): number => (other === 0 ? one : divisorOf(other, one % other));

export function readBudget(network: Network, options: Pick<BudgetOptions, "budget">): BudgetProblem {
  const regions = readRegions(network);
  const step = regions.reduce((divisor, { price }) => divisorOf(divisor, price), 0);
  const committed = regions.reduce((sum, { least, price }) => sum + least * price, 0);
  const usable = regions.reduce((sum, { least, most, price }) => sum + (most - least) * price, 0);
  const budget =
    options.budget ?? committed + step * Math.min(MOST_STEPS, Math.ceil((2 * usable) / (3 * step)));
  const free = Math.max(0, Math.min(usable, budget - committed));
  if (free / step > MOST_STEPS)
    throw new InputError([
      {
        place: "Budget (--budget)",
        message: `it can be split in at most ${formatNumber(MOST_STEPS)} steps of ${formatNumber(step)}; lower it, raise the regions' minimums, or round their prices`,
      },
    ]);
  for (const region of regions)
    region.most = Math.min(region.most, region.least + Math.floor(free / region.price));
  return { regions, budget, committed, step };
}

function readRegions(network: Network): Region[] {
  const [rows, regionOf, problems] = [
    rowsOf(network, REGIONS_SHEET),
    new Map<string, number>(),
    [] as Problem[],
  ];
  rows.forEach(({ place, sites, least, most = least }, index) => {
    const taken = sites.find((site) => (regionOf.get(site) ?? index) !== index);
    if (taken !== undefined)
      problems.push({
        place,
        message: `${siteLabel(network, taken)} is also in row ${regionOf.get(taken)! + 1}`,
      });
    if (least > most) problems.push({ place, message: `"At least" is more than "At most"` });
    for (const site of sites) regionOf.set(site, index);
  });
  const inside = <Item extends Link | Demand>(items: Item[]) =>
    groupBy(items, ({ a, b }) => (regionOf.get(a) === regionOf.get(b) ? regionOf.get(a) : undefined));
  const linksIn = inside(builtLinks(network).filter((link) => !link.oneWay && channelsOf(link, network) > 0));
  const demandsIn = inside(network.demands.filter(({ gbps }) => gbps > 0));
  const regions = rows.map(({ place, name, sites, least, most, price }, index) => {
    const links = linksIn.get(index) ?? [];
    const demands = connected(links, demandsIn.get(index) ?? []);
    if (demands.length > MOST_DEMANDS)
      problems.push({
        place,
        message: `one design run takes at most ${formatNumber(MOST_DEMANDS)} demands; divide the region`,
      });
    const circuits = demands.reduce((sum, demand) => sum + circuitsOf(demand, network), 0);
    const channels = links.reduce((sum, link) => sum + channelsOf(link, network), 0);
    return {
      name: name ?? (siteList(network, sites) || place),
      sites,
      links,
      demands,
      gbps: demands.reduce((sum, { gbps }) => sum + gbps, 0),
      least,
      most: most ?? Math.max(least, Math.min(circuits, channels)),
      price,
    };
  });
  const place = REGIONS_SHEET.title;
  if (rows.length > MOST_REGIONS) problems.push({ place, message: `there can be at most ${MOST_REGIONS}` });
  if (problems.length === 0 && regions.every(({ demands }) => demands.length === 0))
    problems.push({
      place,
      message:
        "no region has a demand that its own two-way links can carry; add demands or enlarge the regions",
    });
  if (problems.length > 0) throw new InputError(problems);
  return regions;
}

function connected(links: readonly Link[], demands: readonly Demand[]): Demand[] {
  const parent = new Map<string, string>();
  const rootOf = (site: string) => {
    let root = site;
    while (parent.has(root)) root = parent.get(root)!;
    if (root !== site) parent.set(site, root);
    return root;
  };
  for (const { a, b } of links) if (rootOf(a) !== rootOf(b)) parent.set(rootOf(a), rootOf(b));
  return demands.filter(({ a, b }) => rootOf(a) === rootOf(b));
}
