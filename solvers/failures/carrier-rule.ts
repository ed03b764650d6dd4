import { InputError } from "../../model/errors";
import type { FlexPlan } from "../../model/flex-plan";
import type { Recovery } from "../../model/what-if";
import { linkOf, reverseOf, weightOf, type Path, type Weights } from "../graph/graph";
import { reachOf } from "../optics/library";
import type { Mode } from "../optics/reach";
import { carriersOfPlan, fitsIn, type CarrierPair, type CarrierRoute, type LitSegment } from "./carriers";
import type { Damage } from "./damage";
import type { Loads } from "./loads";
import { ReachSearch } from "./reach-search";
import type { Impact, LinkUse, RecoveryRule } from "./recovery-rule";
import { delaysOf } from "./route-search";
import { Slots } from "./slots";
import type { Topology } from "./topology";

/**
 * Recovery for flex-grid plans: dedicated protection, then restoration. Transceivers and regenerators stay where they
 * are, so each broken segment is rerouted between its own two ends, in its own mode. Loads count slots.
 */
export class CarrierRule implements RecoveryRule {
  readonly carriedGbps: Float64Array;
  private readonly pairs: CarrierPair[];
  private readonly routes: Path[][];
  /** By link: the pairs that use it. */
  private readonly crossings: number[][];
  private readonly slots: Slots;
  private readonly delays: Weights;
  private readonly search: ReachSearch;
  /** Read at the first restoration: nothing else depends on the equipment. */
  private modes?: Mode[];

  constructor(
    private readonly topology: Topology,
    plan: FlexPlan,
  ) {
    const { network, links, graph } = topology;
    this.pairs = carriersOfPlan(topology, plan);
    this.carriedGbps = new Float64Array(network.demands.length);
    this.routes = network.demands.map(() => []);
    this.crossings = links.map(() => []);
    this.slots = Slots.allFree(topology);
    this.delays = delaysOf(topology);
    this.search = new ReachSearch(graph, this.delays);
    this.pairs.forEach(({ demand, gbps, request, working, protection }, index) => {
      for (const segment of [...working.segments, ...(protection?.segments ?? [])]) {
        this.slots.toggle(segment, request.duplex);
        for (const arc of segment.path) this.crossings[linkOf(arc)].push(index);
      }
      this.carriedGbps[demand] += gbps;
      this.routes[demand].push(working.path);
    });
  }

  load({ carried, reserved }: LinkUse): void {
    for (const { request, working, protection } of this.pairs) {
      addLoad(carried, working, request.duplex, 1);
      if (protection) addLoad(reserved, protection, request.duplex, 1);
    }
  }

  routesOf(demand: number): Path[] {
    return this.routes[demand];
  }

  recover(damage: Damage, recovery: Recovery, { carried, reserved }: LinkUse): Impact[] {
    const impacts: Impact[] = [];
    const waiting: { pair: CarrierPair; impact: Impact }[] = [];
    const slots = recovery === "restore" ? this.slots.copy() : null;
    const move = (impact: Impact, fate: "switched" | "restored", route: CarrierRoute, duplex: boolean) => {
      addLoad(carried, route, duplex, 1);
      Object.assign(impact, { fate, route: route.path, channel: route.segments[0].firstSlot });
    };
    for (const index of Int32Array.from(
      new Set(damage.links.flatMap((link) => this.crossings[link])),
    ).sort()) {
      const pair = this.pairs[index];
      const { demand, number, gbps, request, working, protection } = pair;
      const [isHit, isSpareHit] = [working, protection].map((route) => {
        const broken = route?.segments.filter((segment) => !fitsIn(damage.channels, segment)) ?? [];
        for (const segment of broken) slots?.toggle(segment, request.duplex);
        return broken.length > 0;
      });
      if (protection && isSpareHit) addLoad(reserved, protection, request.duplex, -1);
      if (!isHit) continue;
      addLoad(carried, working, request.duplex, -1);

      const impact: Impact = {
        demand,
        circuit: number,
        gbps,
        fate: "lost",
        previous: working.path,
        route: null,
        channel: null,
      };
      impacts.push(impact);
      if (damage.sites.has(request.source) || damage.sites.has(request.target)) impact.fate = "end-failed";
      else if (protection && !isSpareHit && recovery !== "none") {
        addLoad(reserved, protection, request.duplex, -1);
        move(impact, "switched", protection, request.duplex);
      } else waiting.push({ pair, impact });
    }
    if (!slots) return impacts;

    for (const link of damage.links) slots.limit(link, damage.channels[link]);
    for (const { pair, impact } of waiting) {
      const route = this.restore(pair, damage, slots);
      if (route) move(impact, "restored", route, pair.request.duplex);
    }
    return impacts;
  }

  /** Takes slots for all of its broken segments, or for none. */
  private restore({ request, working }: CarrierPair, damage: Damage, slots: Slots): CarrierRoute | null {
    const { head } = this.topology.graph;
    const { duplex, avoided, limit } = request;
    const segments: LitSegment[] = [];
    const taken: LitSegment[] = [];
    for (const segment of working.segments) {
      if (fitsIn(damage.channels, segment)) {
        segments.push(segment);
        continue;
      }
      const ends = { source: head[reverseOf(segment.path[0])], target: head[segment.path.at(-1)!] };
      const found = this.search.find({ ...request, ...ends }, [this.strainOf(segment.mode)], (arc) =>
        slots.startsOn(arc, segment.slots, duplex, avoided),
      );
      if (!found) break;
      const moved = { ...segment, path: found.path, firstSlot: found.channel };
      slots.toggle(moved, duplex);
      taken.push(moved);
      segments.push(moved);
    }
    const path = segments.flatMap((segment) => segment.path);
    if (segments.length === working.segments.length && weightOf(path, this.delays) <= limit)
      return { path, segments };
    for (const segment of taken) slots.toggle(segment, duplex);
    return null;
  }

  private strainOf(name: string): Float64Array {
    this.modes ??= reachOf(this.topology.network, this.topology.links).modes;
    const mode = this.modes.find((candidate) => candidate.name === name);
    if (mode) return mode.strain;
    throw new InputError(
      `The plan uses the mode "${name}", which is no longer in "Transceiver modes", so its carriers cannot be restored. Add the mode back, or plan again.`,
    );
  }
}

function addLoad(loads: Loads, { segments }: CarrierRoute, duplex: boolean, sign: 1 | -1): void {
  for (const { path, slots } of segments) loads.add(path, duplex, sign * slots);
}
