import type { ImportOptions } from "../../model/import";
import type { Demand, Link, Network, RiskGroup, Settings, Site } from "../../model/network";
import type { FileDraft } from "../draft";
import { type Findings, quoted } from "../findings";
import { Catalogue } from "./catalogue";

/** The network while it is being put together. */
export interface Assembly {
  settings: Settings;
  options: ImportOptions;
  findings: Findings;
  sites: Catalogue<Site>;
  links: Catalogue<Link>;
  demands: Catalogue<Demand>;
  riskGroups: Catalogue<RiskGroup>;
}

export function startAssembly(
  base: Network,
  settings: Settings,
  options: ImportOptions,
  findings: Findings,
): Assembly {
  return {
    settings,
    options,
    findings,
    sites: new Catalogue("sites", base.sites, findings),
    links: new Catalogue("links", base.links, findings),
    demands: new Catalogue("demands", base.demands, findings),
    riskGroups: new Catalogue("riskGroups", base.riskGroups, findings),
  };
}

type Ends = { a: string; b: string };

/** The items with site ids as their ends. Those with an unknown end are reported, loops dropped. */
export function withResolvedEnds<Item extends Ends & { place: string }>(
  { sites, findings }: Assembly,
  draft: FileDraft,
  items: readonly Item[],
  loopDropped: (count: number, examples: string) => string,
): Item[] {
  const resolved: Item[] = [];
  for (const item of items) {
    const [a, b] = [sites.resolve(item.a, item.place, draft), sites.resolve(item.b, item.place, draft)];
    if (a === undefined || b === undefined) continue;
    if (a === b) findings.warn(loopDropped, `${quoted(item.a)} at ${item.place}`);
    else resolved.push({ ...item, a, b });
  }
  return resolved;
}

export function directedKey(a: string, b: string): string {
  return `${a}\0${b}`;
}

export function undirectedKey({ a, b }: Ends): string {
  return a < b ? directedKey(a, b) : directedKey(b, a);
}
