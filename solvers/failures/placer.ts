import type { Demand } from "../../model/network";
import type { BlockReason } from "../../model/plan";
import { DisjointPairFinder } from "../graph/disjoint-pair";
import { arcsAt, linkOf, weightOf, type Path, type Weights } from "../graph/graph";
import { RiskDisjointPairFinder } from "../graph/risk-disjoint-pair";
import { Risks } from "../graph/risks";
import { TargetTrees } from "../graph/target-trees";
import { isReached, MAX_STRAIN } from "../spectrum/fixed-grid-reach";
import { Islands, SITES_FOR_ISLANDS } from "../spectrum/islands";
import { leastSumsTo } from "../spectrum/least-sums";
import { requestOf, RouteSearch, type Placement, type Request } from "./route-search";
import { Spectrum } from "./spectrum";
import type { Topology } from "./topology";

const MAX_RISK_SEARCHES = 200;
/** So many failed searches cost about as much as finding the islands anew. */
const FAILURES_PER_LOOK = 20;

/** Lights circuits one at a time: those of an earlier plan if they still fit, and new ones around them. */
export class Placer {
  private readonly spectrum: Spectrum;
  private readonly search: RouteSearch;
  private readonly risks: Risks;
  private readonly tree: TargetTrees;
  private readonly oneWayDelays: Weights;
  private readonly duplexDelays: Weights;
  private islands?: Islands;
  private searchesFailed = 0;

  constructor(
    private readonly topology: Topology,
    channelsNeeded: number,
  ) {
    const { graph, riskGroups, links, channels } = topology;
    this.spectrum = new Spectrum(topology, channelsNeeded);
    this.search = new RouteSearch(topology, this.spectrum);
    this.risks = new Risks(graph, riskGroups);
    this.tree = new TargetTrees(graph);
    this.oneWayDelays = this.search.delays.map((delay, arc) =>
      channels[linkOf(arc)] > 0 ? delay : Infinity,
    );
    this.duplexDelays = this.oneWayDelays.map((delay, arc) => (links[linkOf(arc)].oneWay ? Infinity : delay));
  }

  /** Lights all of a circuit's lightpaths, or none if one is not free or they are not separate enough. */
  keep(demand: Demand, lightpaths: readonly Placement[]): boolean {
    const [working, protection] = lightpaths;
    if (!this.meetsConstraints(demand, lightpaths)) return false;
    if (protection) {
      const barred = new Set(this.linksBarredBy(working.path, demand));
      if (protection.path.some((arc) => barred.has(linkOf(arc)))) return false;
    }
    if (!lightpaths.every(({ path, channel }) => this.isFree(path, !demand.oneWay, channel))) return false;
    for (const { path, channel } of lightpaths) this.spectrum.take(path, !demand.oneWay, channel);
    this.spectrum.commit();
    return true;
  }

  /** A new circuit's lightpaths, the working one first, or why it has none. */
  place(demand: Demand, like?: readonly Placement[]): Placement[] | BlockReason {
    const found = this.find(demand);
    if (typeof found !== "string" && this.keep(demand, found)) return found;
    // The search knows nothing of sites and links that must be passed, but an earlier circuit's routes do.
    const alongside = like?.map(({ path }) => ({
      path,
      channel: this.spectrum.firstFit(path, !demand.oneWay),
    }));
    if (alongside?.every(({ channel }) => channel >= 0) && this.keep(demand, alongside)) return alongside;
    return typeof found === "string" ? found : "no-spectrum";
  }

  private meetsConstraints(demand: Demand, lightpaths: readonly Placement[]): boolean {
    const { limit, avoided } = requestOf(this.topology, demand);
    const { reach } = this.topology;
    if (reach && !lightpaths.every(({ path }) => isReached(reach, path.map(linkOf)))) return false;
    const passed = lightpaths[0].path.map((arc) => this.topology.links[linkOf(arc)]);
    return (
      lightpaths.every(
        ({ path }) =>
          weightOf(path, this.search.delays) <= limit && !path.some((arc) => avoided?.includes(linkOf(arc))),
      ) &&
      (demand.viaLinks ?? []).every((id) => passed.some((link) => link.id === id)) &&
      (demand.viaSites ?? []).every((id) => passed.some(({ a, b }) => a === id || b === id))
    );
  }

  private find(demand: Demand): Placement[] | BlockReason {
    const request = requestOf(this.topology, demand);
    const working = this.seek(request);
    if (working) {
      if (demand.protection === "none") return [working];
      const protection = this.spectrum.without(this.linksBarredBy(working.path, demand), () =>
        this.search.find(request),
      );
      if (protection) return [working, protection];
    }

    const delays = request.duplex ? this.duplexDelays : this.oneWayDelays;
    const least = this.tree.to(request.target, delays).distanceFrom(request.source);
    if (least === Infinity) return "no-route";
    if (least > request.limit) return "latency";
    const { reach, graph } = this.topology;
    if (reach?.every(({ strain }) => leastSumsTo(request.target, graph, strain)[request.source] > MAX_STRAIN))
      return "no-reach";
    if (!working) return "no-spectrum";

    // The quickest route has no partner, but two others may have each other.
    const pair = this.disjointPair(demand, request, delays);
    if (!pair) return "no-disjoint-route";
    if (pair.some((path) => weightOf(path, delays) > request.limit)) return "latency";
    const placements = pair
      .sort((one, other) => weightOf(one, delays) - weightOf(other, delays))
      .map((path) => ({ path, channel: this.spectrum.firstFit(path, request.duplex) }));
    return placements.some(({ channel }) => channel < 0) ? "no-spectrum" : placements;
  }

  /** No channel ever comes free here, so islands once found stay apart. */
  private seek(request: Request): Placement | null {
    const { free, stride } = this.spectrum;
    const { graph } = this.topology;
    if (this.islands?.separate(request, 32 * stride)) return null;
    const found = this.search.find(request);
    if (found || graph.siteCount < SITES_FOR_ISLANDS || !Islands.fit(graph, 32 * stride)) return found;
    if (this.searchesFailed++ % FAILURES_PER_LOOK === 0)
      this.islands = new Islands(graph, 32 * stride, (arc, word) => free[arc * stride + word]);
    return null;
  }

  private disjointPair({ protection }: Demand, { source, target }: Request, delays: Weights): Path[] | null {
    const { graph } = this.topology;
    if (protection !== "risk")
      return new DisjointPairFinder(graph).find(
        source,
        this.tree,
        delays,
        protection === "site" ? "site" : "link",
      );
    const pair = new RiskDisjointPairFinder(graph, this.risks).find(
      source,
      target,
      delays,
      MAX_RISK_SEARCHES,
    );
    return typeof pair === "string" ? null : pair;
  }

  private isFree(path: Path, duplex: boolean, channel: number): boolean {
    return path.every((arc) => this.spectrum.isFree(arc, duplex, channel));
  }

  private linksBarredBy(path: Path, demand: Demand): number[] {
    const { head, outgoing, incoming } = this.topology.graph;
    if (demand.protection === "risk") {
      const { source, target } = requestOf(this.topology, demand);
      return [...this.risks.along(path, source, target)].flatMap((risk) => this.risks.links[risk]);
    }
    const passed = demand.protection === "site" ? path.slice(0, -1).map((arc) => head[arc]) : [];
    const touching = passed.flatMap((site) => [...arcsAt(outgoing, site), ...arcsAt(incoming, site)]);
    return [...path, ...touching].map(linkOf);
  }
}
