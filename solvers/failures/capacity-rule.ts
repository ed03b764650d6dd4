import type { CapacityPlan } from "../../model/capacity-plan";
import { downedBy, joinOutages } from "../../model/scenario";
import type { Fate, Recovery } from "../../model/what-if";
import { linkOf, type Path } from "../graph/graph";
import { placeCycles, placeFlows, travelled, type PlacedCycle, type PlacedFlow } from "./capacity-flows";
import { byProtection, byRestoration, CRUMB, Room, type Means, type Piece } from "./capacity-recovery";
import type { Damage } from "./damage";
import type { Loads } from "./loads";
import type { Impact, LinkUse, RecoveryRule } from "./recovery-rule";
import type { Topology } from "./topology";

/** A demand's part in a connection: the Gb/s that each of the connection's channels carries for it. */
interface Rider {
  demand: number;
  gbpsPerChannel: number;
}

const keyOf = (links: readonly number[], sites: Iterable<number>) =>
  `${links.toSorted().join()} ${[...sites].sort().join()}`;

/** Recovery for protection designs: flows in channels per link, with wavelength conversion. */
export class CapacityRule implements RecoveryRule {
  readonly carriedGbps: Float64Array;
  private readonly flows: PlacedFlow[];
  private readonly cycles: PlacedCycle[];
  private readonly surplus: PlacedFlow[][];
  private readonly flowsOn: PlacedFlow[][];
  private readonly riders = new Map<PlacedFlow, Rider[]>();
  private readonly routes: Path[][];
  /** By arc. */
  private readonly working: Float64Array;
  /** By link: the covered failures that take it down. */
  private readonly failuresOf: number[][];
  private readonly failureByKey = new Map<string, number>();

  constructor(
    private readonly topology: Topology,
    private readonly plan: CapacityPlan,
  ) {
    const { network, links, linkIndex, siteIndex } = topology;
    const placed = placeFlows(topology, plan, plan.flows);
    // Each direction of a directed design has cycles of its own.
    this.flows = placed
      .filter(({ surplus }) => !surplus)
      .flatMap((flow) =>
        plan.rule === "directed-cycle" && !flow.direction
          ? (["forward", "backward"] as const).map((direction) => ({ ...flow, direction }))
          : flow,
      );
    this.cycles = placeCycles(topology, plan);
    this.surplus = plan.connections.map(() => []);
    for (const flow of placed) if (flow.surplus) this.surplus[flow.connection].push(flow);

    this.flowsOn = links.map(() => []);
    this.working = new Float64Array(2 * links.length);
    this.carriedGbps = new Float64Array(network.demands.length);
    this.routes = network.demands.map(() => []);
    const demandIndex = new Map(network.demands.map(({ id }, index) => [id, index]));
    const sent = plan.connections.map(() => ({ forward: 0, backward: 0 }));
    for (const { connection, direction, channels } of plan.flows.filter(({ surplus }) => !surplus))
      for (const way of direction ? [direction] : (["forward", "backward"] as const))
        sent[connection][way] += channels;

    for (const flow of this.flows) {
      for (const arc of flow.path) this.flowsOn[linkOf(arc)].push(flow);
      for (const arc of travelled(flow, flow.path)) this.working[arc] += flow.channels;
      const { a, demands } = plan.connections[flow.connection];
      const riders = demands.flatMap((id): Rider[] => {
        const index = demandIndex.get(id);
        if (index === undefined) return [];
        const demand = network.demands[index];
        const way = demand.a === a ? "forward" : "backward";
        if (flow.direction && demand.oneWay && flow.direction !== way) return [];
        const channels = sent[flow.connection][flow.direction ?? way];
        // Traffic that has grown beyond the design is not carried.
        const gbps =
          Math.min(demand.gbps, channels * network.channelGbps) / (flow.direction && !demand.oneWay ? 2 : 1);
        return gbps > 0 ? [{ demand: index, gbpsPerChannel: gbps / channels }] : [];
      });
      this.riders.set(flow, riders);
      for (const { demand, gbpsPerChannel } of riders) {
        this.carriedGbps[demand] += gbpsPerChannel * flow.channels;
        this.routes[demand].push(flow.path);
      }
    }

    this.failuresOf = links.map(() => []);
    plan.failures.forEach((outage, failure) => {
      const down = downedBy(network, joinOutages(outage));
      const numbered = [...down.links].flatMap((id) => linkIndex.get(id) ?? []);
      for (const link of numbered) this.failuresOf[link].push(failure);
      this.failureByKey.set(
        keyOf(
          numbered,
          [...down.sites].flatMap((id) => siteIndex.get(id) ?? []),
        ),
        failure,
      );
    });
  }

  load({ carried, reserved }: LinkUse): void {
    for (const flow of this.flows) shift(carried, flow, flow.path, flow.channels);
    for (const { link, spare } of this.plan.links) {
      const index = this.topology.linkIndex.get(link);
      if (index !== undefined) reserved.add([2 * index], true, spare);
    }
  }

  routesOf(demand: number): Path[] {
    return this.routes[demand];
  }

  recover(damage: Damage, recovery: Recovery, { carried, reserved }: LinkUse): Impact[] {
    const { plan, topology } = this;
    const room = new Room(
      this.working.map(
        (load, arc) => (topology.channels[linkOf(arc)] * damage.percent[linkOf(arc)]) / 100 - load,
      ),
      damage,
    );
    const exact = damage.links.every((link) => damage.percent[link] === 0)
      ? this.failureByKey.get(keyOf(damage.links, damage.sites))
      : undefined;
    const matching = [
      ...(exact === undefined ? [] : [exact]),
      ...damage.links.flatMap((link) => this.failuresOf[link]),
    ];
    const means: Means = {
      topology,
      rule: plan.rule,
      cycles: this.cycles,
      surplus: this.surplus,
      matching,
      damage,
      room,
    };
    const rerouted =
      recovery === "none" || exact === undefined
        ? []
        : placeFlows(topology, plan, plan.reroutings?.[exact] ?? []);

    const broken = this.brokenChannels(damage, room);
    const moving = new Set(rerouted.map(({ connection }) => connection));
    if (moving.size > 0)
      for (const flow of this.flows) if (moving.has(flow.connection)) broken.set(flow, flow.channels);
    const release = (flow: PlacedFlow, channels: number) =>
      travelled(flow, flow.path).forEach((arc) => (room.free[arc] += channels));
    for (const [flow, channels] of broken) {
      shift(carried, flow, flow.path, -channels);
      if (plan.stubRelease) release(flow, channels);
    }

    const impacts: Impact[] = [];
    const record = (flow: PlacedFlow, fate: Fate, channels: number, path: Path | null) => {
      if (path) shift(carried, flow, path, channels);
      if (path && fate === "switched")
        shift(
          reserved,
          flow,
          path.filter((arc) => !flow.path.includes(arc)),
          -channels,
        );
      if (path?.join() === flow.path.join()) return;
      for (const { demand, gbpsPerChannel } of this.riders.get(flow)!) {
        impacts.push({
          demand,
          circuit: 0,
          gbps: gbpsPerChannel * channels,
          circuits: (gbpsPerChannel * channels) / topology.network.channelGbps,
          fate,
          previous: flow.path,
          route: path,
          channel: null,
        });
      }
    };
    const settle = (flow: PlacedFlow, fate: Fate, pieces: Piece[]) => {
      for (const { path, channels } of pieces) record(flow, fate, channels, path);
      broken.set(
        flow,
        pieces.reduce((left, { channels }) => left - channels, broken.get(flow)!),
      );
    };
    const asPlanned = (flow: PlacedFlow, channels: number) =>
      rerouted
        .filter(({ connection }) => connection === flow.connection)
        .map((to) => ({
          path: to.path,
          channels: room.takeFrom(
            to,
            to.channels,
            travelled(flow, to.path),
            (to.channels * channels) / plan.connections[flow.connection].channels,
          ),
        }));

    for (const [flow, channels] of broken) {
      const { a, b, unprotected } = plan.connections[flow.connection];
      if ([a, b].some((id) => damage.sites.has(topology.siteIndex.get(id)!))) {
        record(flow, "end-failed", channels, null);
        broken.delete(flow);
      } else if (moving.has(flow.connection)) settle(flow, "switched", asPlanned(flow, channels));
      else if (recovery !== "none" && !unprotected)
        settle(flow, "switched", byProtection(flow, channels, means));
    }
    if (recovery === "restore" || (recovery === "protection" && plan.rule === "rerouting")) {
      if (!plan.stubRelease) for (const [flow, channels] of broken) release(flow, channels);
      const priorityOf = (flow: PlacedFlow) =>
        Math.max(
          ...this.riders.get(flow)!.map(({ demand }) => topology.network.demands[demand].priority ?? 0),
        );
      for (const [flow, channels] of [...broken].sort(
        ([one], [other]) => priorityOf(other) - priorityOf(one) || 0,
      ))
        if (recovery === "restore" || !plan.connections[flow.connection].unprotected)
          settle(flow, "restored", byRestoration(flow, channels, means));
    }
    for (const [flow, channels] of broken)
      if (channels > CRUMB * Math.max(1, flow.channels)) record(flow, "lost", channels, null);
    return impacts;
  }

  /** A degraded link that cannot hold its working traffic sheds the same share of every flow. */
  private brokenChannels(damage: Damage, { free }: Room): Map<PlacedFlow, number> {
    const broken = new Map<PlacedFlow, number>();
    for (const link of damage.links) {
      const share =
        damage.percent[link] === 0
          ? 1
          : Math.max(...[2 * link, 2 * link + 1].map((arc) => -free[arc] / this.working[arc] || 0));
      if (share > 0)
        for (const flow of this.flowsOn[link])
          broken.set(flow, Math.max(broken.get(flow) ?? 0, share * flow.channels));
    }
    return broken;
  }
}

function shift(loads: Loads, flow: PlacedFlow, path: Path, channels: number): void {
  loads.add(travelled(flow, path), false, channels);
}
