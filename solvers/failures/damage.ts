import { degradedChannels, type Outage, type Scenario } from "../../model/scenario";
import { linkOf } from "../graph/graph";
import type { GraphRiskGroup } from "../graph/risks";
import type { Topology } from "./topology";

export type Degraded = Readonly<Scenario["degraded"]>;

/** What is down or degraded. Setting it takes time in proportion to the damage, not to the network. */
export class Damage {
  /** The links that are down or degraded. */
  readonly links: number[] = [];
  /** By link: the percentage left; 0 if it is down. */
  readonly percent: Float64Array;
  /** By link: channels below this number still work. */
  readonly channels: Int32Array;
  readonly sites = new Set<number>();
  private readonly groups: Map<string, GraphRiskGroup>;

  constructor(private readonly topology: Topology) {
    this.percent = new Float64Array(topology.links.length).fill(100);
    this.channels = topology.channels.slice();
    this.groups = new Map(topology.network.riskGroups.map(({ id }, at) => [id, topology.riskGroups[at]]));
  }

  /** Replaces the previous damage. Unknown ids and candidate links are ignored. */
  set(outage: Partial<Outage>, degraded: Degraded): void {
    const { linkIndex, siteIndex, channels } = this.topology;
    for (const link of this.links) {
      this.percent[link] = 100;
      this.channels[link] = channels[link];
    }
    this.links.length = 0;
    this.sites.clear();

    for (const { link, percent } of degraded) this.degrade(linkIndex.get(link), percent);
    for (const id of outage.links ?? []) this.degrade(linkIndex.get(id), 0);
    for (const id of outage.sites ?? []) this.failSite(siteIndex.get(id));
    for (const id of outage.riskGroups ?? []) {
      const group = this.groups.get(id);
      for (const link of group?.links ?? []) this.degrade(link, 0);
      for (const site of group?.sites ?? []) this.failSite(site);
    }
  }

  private degrade(link: number | undefined, percent: number): void {
    if (link === undefined || percent >= this.percent[link]) return;
    if (this.percent[link] === 100) this.links.push(link);
    this.percent[link] = percent;
    this.channels[link] = degradedChannels(this.topology.channels[link], percent);
  }

  private failSite(site: number | undefined): void {
    if (site === undefined) return;
    this.sites.add(site);
    const { outgoing, incoming } = this.topology.graph;
    for (const { first, arcs } of [outgoing, incoming])
      for (let at = first[site]; at < first[site + 1]; at++) this.degrade(linkOf(arcs[at]), 0);
  }
}
