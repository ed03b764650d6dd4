/** A what-if laid over the network without changing it. */
import { z } from "zod";
import { growthFactor, scaledDemands } from "./edits/traffic";
import { without } from "./edits/edit";
import { byId } from "./lookup";
import { channelsOf, linkSchema, type Link, type Network, type Pin } from "./network";
import { withoutPins } from "./route-constraints";
import { counted, formatNumber } from "./units";

const ids = z.array(z.string()).default([]);

/** Things that are down together. */
export const outageSchema = z.object({ links: ids, sites: ids, riskGroups: ids });

/** Ids that the network no longer has are ignored, so no edit can break a scenario. */
export const scenarioSchema = z.object({
  id: z.string().min(1),
  name: z.string(),
  failed: outageSchema.prefault({}),
  /** Each keeps this percentage of its channels: the lowest, rounded down. */
  degraded: z.array(z.object({ link: z.string(), percent: z.number().min(0).max(100) })).default([]),
  growthPercent: z.number().gt(-100).max(1000).default(0),
  growthYears: z.number().min(0).max(100).default(0),
  /** Candidate links taken as built. */
  built: ids,
  /** Links that exist in this scenario alone. */
  added: z.array(linkSchema).default([]),
});

export type Outage = z.infer<typeof outageSchema>;
export type Scenario = z.infer<typeof scenarioSchema>;

export function makeScenario(parts: Partial<z.input<typeof scenarioSchema>> = {}): Scenario {
  return scenarioSchema.parse({ id: "unsaved", name: "What-if", ...parts });
}

/** Whether two scenarios ask the same, whatever they are called. */
export function isSameWhatIf(one: Scenario, other: Scenario): boolean {
  const definitionOf = (scenario: Scenario) =>
    JSON.stringify(makeScenario({ ...scenario, id: "-", name: "" }));
  return definitionOf(one) === definitionOf(other);
}

export function joinOutages(...outages: Partial<Outage>[]): Outage {
  const all = (key: keyof Outage) => [...new Set(outages.flatMap((outage) => outage[key] ?? []))];
  return { links: all("links"), sites: all("sites"), riskGroups: all("riskGroups") };
}

/** All that an outage takes down: its groups' members too, and every link of a failed site. */
export function downedBy(network: Network, outage: Outage): { links: Set<string>; sites: Set<string> } {
  const groups = outage.riskGroups.flatMap((id) => byId(network.riskGroups).get(id) ?? []);
  const sites = new Set([outage, ...groups].flatMap((part) => part.sites));
  const links = new Set([outage, ...groups].flatMap((part) => part.links));
  if (sites.size > 0)
    for (const { id, a, b } of network.links) if (sites.has(a) || sites.has(b)) links.add(id);
  return { links, sites };
}

export function degradedChannels(channels: number, percent: number): number {
  return Math.floor((channels * percent) / 100 + 1e-9);
}

/** The network of the scenario's year, with its links built and nothing failed. The same object if that is no change. */
export function withGrowthAndBuilds(network: Network, scenario: Scenario): Network {
  const factor = growthFactor(scenario.growthPercent, scenario.growthYears);
  let changed = factor === 1 ? network : { ...network, demands: scaledDemands(network.demands, factor) };
  if (scenario.built.length + scenario.added.length > 0) {
    const [built, sites, links] = [new Set(scenario.built), byId(network.sites), byId(network.links)];
    const added = scenario.added.filter(
      ({ id, a, b }) => !links.has(id) && a !== b && sites.has(a) && sites.has(b),
    );
    const existing = network.links.map((link) => (built.has(link.id) ? without(link, "candidate") : link));
    changed = { ...changed, links: [...existing, ...added.map((link) => without(link, "candidate"))] };
  }
  return changed;
}

/** What is left to plan on: failed links are gone, with their pins and the demands of failed sites; degraded links are thinner. */
export function underScenario(base: Network, scenario: Scenario): Network {
  const network = withGrowthAndBuilds(base, scenario);
  const down = downedBy(network, scenario.failed);
  const percents = new Map(scenario.degraded.map(({ link, percent }) => [link, percent]));
  const isUp = (id: string) => !down.links.has(id);
  const channelsLeft = (link: Link) =>
    degradedChannels(channelsOf(link, network), percents.get(link.id) ?? 100);
  const isDark = ({ links, channel }: Pin) =>
    links.some(
      (id) => !isUp(id) || (percents.has(id) && channel >= channelsLeft(byId(network.links).get(id)!)),
    );
  return {
    ...network,
    links: network.links
      .filter(({ id }) => isUp(id))
      .map((link) => (percents.has(link.id) ? { ...link, channels: channelsLeft(link) } : link)),
    demands: network.demands
      .filter(({ a, b }) => !down.sites.has(a) && !down.sites.has(b))
      .map((demand) => withoutPins(demand, isDark)),
    riskGroups: network.riskGroups.map((group) => ({ ...group, links: group.links.filter(isUp) })),
  };
}

/** "2 links down, 25% growth for 3 years"; empty for a scenario that changes nothing. */
export function describeScenario({
  failed,
  degraded,
  growthPercent,
  growthYears,
  built,
  added,
}: Scenario): string {
  const part = (count: number, noun: string, state: string) =>
    count > 0 && `${counted(count, noun)} ${state}`;
  return [
    part(failed.links.length, "link", "down"),
    part(failed.sites.length, "site", "down"),
    part(failed.riskGroups.length, "risk group", "down"),
    part(degraded.length, "link", "degraded"),
    growthPercent * growthYears !== 0 &&
      `${formatNumber(growthPercent)}% growth for ${formatNumber(growthYears)} year${growthYears === 1 ? "" : "s"}`,
    part(built.length + added.length, "link", "built"),
  ]
    .filter(Boolean)
    .join(", ");
}
