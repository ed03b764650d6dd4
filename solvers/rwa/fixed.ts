/** The lightpaths that a plan may not move: those pinned to demands, and those kept from an earlier plan. */
import { InputError, type Problem as InputProblem } from "../../model/errors";
import { labelOf, MAX_CHANNELS, type Demand } from "../../model/network";
import type { Lightpath, Plan } from "../../model/plan";
import { linkOf, reverseOf, type Path } from "../graph/graph";
import { shortfallOf } from "../spectrum/fixed-grid-reach";
import { isQuickEnough, isWithinReach, passesVias } from "./limits";
import type { Request, Route, Topology } from "./problem";
import { linksBarredBy } from "./router";

export class Fixed {
  readonly lightpaths: Lightpath[] = [];
  /** By demand id: the numbers of its fixed circuits. */
  readonly numbers = new Map<string, Set<number>>();
  readonly placed: { request: Request; routes: Path[]; channels: number[] }[] = [];
  /** By fibre: the demand on each channel taken. */
  readonly taken: (Map<number, Demand> | undefined)[];
  /** By fibre: how many channels are taken. */
  readonly load: Float64Array;
  /** One more than the highest channel taken. */
  width = 0;
  /** Lightpaths of the earlier plan that stay, and that are no longer valid. */
  kept = 0;
  dropped = 0;
  private readonly linkIndex: Map<string, number>;

  constructor(private readonly topology: Topology) {
    this.load = new Float64Array(topology.fibres.count);
    this.taken = Array.from(this.load, () => undefined);
    this.linkIndex = new Map(topology.links.map(({ id }, index) => [id, index]));
  }

  get circuits(): number {
    return this.placed.length;
  }

  /** Throws if any pin cannot be honoured. `idle` are the demands without traffic. */
  pin(requests: readonly Request[], idle: readonly Demand[]): void {
    const problems: InputProblem[] = [];
    const refuse = (demand: Demand, circuit: number, cause: string) =>
      problems.push({
        place: `demand ${labelOf(demand)}`,
        message: `pinned circuit ${circuit} ${cause}. Unpin it, or change the pin or the network to suit`,
      });
    for (const demand of idle)
      if (demand.pinned?.length)
        refuse(demand, demand.pinned[0].circuit, "belongs to a demand with no traffic");
    for (const request of requests) {
      const { demand } = request;
      const pins = (demand.pinned ?? []).map((pin) => ({ demand: demand.id, ...pin }));
      for (const circuit of circuitsIn(pins)) {
        const cause = this.add(request, circuit);
        if (cause) refuse(demand, circuit[0].circuit, cause);
      }
    }
    if (problems.length > 0) throw new InputError(problems);
  }

  /** Keeps each circuit that is still valid as a whole. Pins come first. */
  keep(requests: readonly Request[], { lightpaths }: Plan): void {
    const byDemand = new Map(requests.map((request) => [request.demand.id, request]));
    const pinned = new Set(this.lightpaths.map(placeOf));
    for (const circuit of circuitsIn(lightpaths)) {
      const request = byDemand.get(circuit[0].demand);
      const stays =
        circuit.every((lightpath) => pinned.has(placeOf(lightpath))) ||
        (request && !this.add(request, circuit));
      this[stays ? "kept" : "dropped"] += circuit.length;
    }
  }

  /** Fixes one circuit, or says why it cannot be. */
  private add(request: Request, lightpaths: readonly Lightpath[]): string | undefined {
    const { topology } = this;
    const { demand, duplex, asked, protection } = request;
    const { circuit } = lightpaths[0];
    const numbers = this.numbers.get(demand.id) ?? new Set();
    if (circuit >= asked) return `is beyond the demand's traffic, whose last circuit is ${asked - 1}`;
    if (numbers.has(circuit)) return "is fixed already";
    const roles = lightpaths.map(({ role }) => role).sort();
    if (roles.join() !== (protection === "none" ? "working" : "protection,working"))
      return protection === "none"
        ? "must be one working lightpath, as the demand is not protected"
        : "needs one working and one protection lightpath";

    const paths: Path[] = [];
    const routes: Route[] = [];
    for (const lightpath of lightpaths) {
      const path = this.pathOf(lightpath, request);
      if (typeof path === "string") return path;
      const route = topology.fibres.routeOf(path, duplex);
      const cause = this.channelProblem(route, lightpath.channel);
      if (cause) return cause;
      if (!isQuickEnough(route, request, topology)) return "exceeds the demand's latency limit";
      if (!isWithinReach(route, request, topology))
        return `has a ${lightpath.role} route that is ${shortfallOf(request.limits!.reach!, path.map(linkOf))}`;
      if (lightpath.role === "working" && !passesVias(route, request, topology))
        return "misses a site or link that the demand must pass";
      paths.push(path);
      routes.push(route);
    }
    if (routes.length > 1) {
      const barred = linksBarredBy(routes[0], request, topology);
      if (topology.fibres.linksOf(routes[1], duplex).some((link) => barred.includes(link)))
        return "has routes that are not as separate as its protection class requires";
    }

    lightpaths.forEach(({ channel }, index) => {
      for (const fibre of routes[index]) {
        (this.taken[fibre] ??= new Map()).set(channel, demand);
        this.load[fibre]++;
      }
      this.width = Math.max(this.width, channel + 1);
    });
    this.lightpaths.push(...lightpaths.map((lightpath) => ({ ...lightpath, links: [...lightpath.links] })));
    this.numbers.set(demand.id, numbers.add(circuit));
    this.placed.push({ request, routes: paths, channels: lightpaths.map(({ channel }) => channel) });
    return undefined;
  }

  private pathOf({ links: ids }: Lightpath, { source, target, duplex, avoidance }: Request): Path | string {
    const { graph, links } = this.topology;
    const path: Path = [];
    const sites = [source];
    for (const id of ids) {
      const link = this.linkIndex.get(id);
      if (link === undefined) return `uses link ${id}, which is missing or not built`;
      const name = `link ${labelOf(links[link])}`;
      const arc = [2 * link, 2 * link + 1].find((way) => graph.head[reverseOf(way)] === sites.at(-1));
      if (arc === undefined || sites.includes(graph.head[arc])) return `has a broken route at ${name}`;
      if (links[link].oneWay && (duplex || arc !== 2 * link))
        return `needs the other direction of the one-way ${name}`;
      if (avoidance?.links.includes(link)) return `uses ${name}, which the demand must avoid`;
      path.push(arc);
      sites.push(graph.head[arc]);
    }
    return sites.at(-1) === target ? path : "has a route that does not reach the demand's far end";
  }

  private channelProblem(route: Route, channel: number): string | undefined {
    const { fibres, links } = this.topology;
    for (const fibre of route) {
      const holder = this.taken[fibre]?.get(channel);
      if (!holder && channel < Math.min(MAX_CHANNELS, fibres.channels[fibre])) continue;
      const place = `channel ${channel} of link ${labelOf(links[fibres.linksOf([fibre], false)[0]])}`;
      return holder
        ? `clashes with demand ${labelOf(holder)} on ${place}`
        : `uses ${place}, which is not offered`;
    }
    return undefined;
  }
}

/** The same for two lightpaths of one demand on the same links and channel. */
export function placeOf({ demand, links, channel }: Lightpath): string {
  return JSON.stringify([demand, channel, links]);
}

function circuitsIn(lightpaths: readonly Lightpath[]): Lightpath[][] {
  const circuits = new Map<string, Lightpath[]>();
  for (const lightpath of lightpaths) {
    const key = `${lightpath.circuit} ${lightpath.demand}`;
    if (!circuits.get(key)?.push(lightpath)) circuits.set(key, [lightpath]);
  }
  return [...circuits.values()];
}
