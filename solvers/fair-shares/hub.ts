/** Limits set by links: a group of sites can get the maximum flow to it from the hubs. */
import type { Site } from "../../model/network";
import { MaxFlow } from "../graph/max-flow";
import type { Enclose } from "./bottlenecks";
import type { Limits, Split } from "./decomposition";
import type { Bottleneck } from "./details";
import type { HubData } from "./read";

/** Shares of all the bandwidth. */
const ROUNDING = 1e-13;
const TIGHT = 1e-10;

export class HubLimits implements Limits {
  readonly total: number;
  /** Arc `i` is link `i`; the users' arcs to the sink follow. */
  private readonly arcs: { a: number; b: number; forward: number; back: number }[];
  private readonly nodes: number[];
  private readonly hubs: number[];
  private readonly source: number;
  private readonly sink: number;
  private readonly scale: number;
  private readonly flow: MaxFlow;

  constructor(
    private readonly sites: readonly Site[],
    private readonly data: HubData,
  ) {
    const index = new Map(sites.map(({ id }, node) => [id, node]));
    this.arcs = data.links.map(({ link, gbps }) => ({
      a: index.get(link.a)!,
      b: index.get(link.b)!,
      forward: gbps,
      back: link.oneWay ? 0 : gbps,
    }));
    this.nodes = data.users.map(({ site }) => index.get(site!)!);
    this.hubs = data.hubs.map((site) => index.get(site)!);
    [this.source, this.sink] = [sites.length, sites.length + 1];
    this.total = this.build(0).push(this.source, this.sink);
    this.scale = Math.min(
      this.total,
      data.users.reduce((sum, { cap }) => sum + cap, 0),
    );
    this.flow = this.build(ROUNDING * this.scale);
  }

  split(members: number[], served: number[], limit: number, amounts: Float64Array): Split | null {
    const wanted = new Float64Array(amounts.length);
    for (const user of members) wanted[user] = amounts[user];
    const servedLimit = this.servedLimit(served);
    for (const user of served) wanted[user] = Infinity;
    this.send(wanted);
    const smallest = this.flow.sinkSide(this.sink);
    const largest = this.flow.sourceSide(this.source).map((reached) => 1 - reached);
    const inner = members.filter((user) => smallest[this.nodes[user]]);
    const outside = members.filter((user) => !largest[this.nodes[user]]);
    if (inner.length === 0 || outside.length === 0) return null;
    return {
      inner,
      between: members.filter((user) => largest[this.nodes[user]] && !smallest[this.nodes[user]]),
      outside,
      innerLimit: this.capacityInto(smallest) - servedLimit,
      outsideLimit: servedLimit + limit - this.capacityInto(largest),
    };
  }

  overdrawn(): Bottleneck | null {
    const floors = Float64Array.from(this.data.users, ({ floor }) => floor);
    this.send(floors);
    const side = this.flow.sinkSide(this.sink);
    const users = [...floors.keys()].filter((user) => side[this.nodes[user]]);
    const limit = this.capacityInto(side);
    if (users.reduce((sum, user) => sum + floors[user], 0) <= (1 + ROUNDING) * limit) return null;
    return { users, sites: this.sites.filter((_, node) => side[node]).map(({ id }) => id), limit };
  }

  /** A flow that delivers the amounts. A user's bottleneck holds every site that could still pass it more. */
  route(amounts: Float64Array): { flows: { link: string; gbps: number }[]; enclose: Enclose } {
    this.send(amounts);
    const suppliers = this.sites.map((): number[] => []);
    const flows = this.arcs.map(({ a, b, forward, back }, arc) => {
      const gbps = this.flow.flowOn(arc);
      if (forward - gbps > TIGHT * this.scale) suppliers[b].push(a);
      if (back + gbps > TIGHT * this.scale) suppliers[a].push(b);
      return { link: this.data.links[arc].link.id, gbps };
    });
    const userAt = new Map(this.nodes.map((node, user) => [node, user]));
    const inside = new Uint8Array(this.sites.length);
    const enclose: Enclose = (wanting) => {
      const added = new Set(wanting.map((user) => this.nodes[user]));
      for (const node of added) {
        inside[node] = 1;
        for (const supplier of suppliers[node]) if (!inside[supplier]) added.add(supplier);
      }
      return {
        users: [...added].flatMap((node) => userAt.get(node) ?? []),
        sites: [...added].map((node) => this.sites[node].id),
        limit: this.capacityInto(inside),
      };
    };
    return { flows: flows.filter(({ gbps }) => Math.abs(gbps) > ROUNDING * this.scale), enclose };
  }

  /** Read off a cut rather than summed from shares, so that rounding does not build up. */
  private servedLimit(served: number[]): number {
    const wanted = new Float64Array(this.nodes.length);
    for (const user of served) wanted[user] = Infinity;
    this.send(wanted);
    return this.capacityInto(this.flow.sinkSide(this.sink));
  }

  private build(tolerance: number): MaxFlow {
    const flow = new MaxFlow(this.sites.length + 2, tolerance);
    for (const { a, b, forward, back } of this.arcs) flow.addArc(a, b, forward, back);
    for (const node of this.nodes) flow.addArc(node, this.sink, Infinity);
    for (const hub of this.hubs) flow.addArc(this.source, hub, Infinity);
    return flow;
  }

  /** Adds to the flow that is there, unless that gives some user too much. */
  private send(wanted: Float64Array): void {
    const first = this.arcs.length;
    if (wanted.some((amount, user) => this.flow.flowOn(first + user) > amount)) this.flow.reset();
    wanted.forEach((amount, user) => this.flow.setCapacity(first + user, amount));
    this.flow.push(this.source, this.sink);
  }

  private capacityInto(side: Uint8Array): number {
    let sum = 0;
    for (const { a, b, forward, back } of this.arcs) if (side[a] !== side[b]) sum += side[b] ? forward : back;
    return sum;
  }
}
