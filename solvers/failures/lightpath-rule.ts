import type { Plan } from "../../model/plan";
import type { Recovery } from "../../model/what-if";
import { linkOf, type Path } from "../graph/graph";
import { circuitsOfPlan, type Circuit } from "./circuits";
import type { Damage } from "./damage";
import type { Impact, LinkUse, RecoveryRule } from "./recovery-rule";
import { RouteSearch, type Placement } from "./route-search";
import { Spectrum } from "./spectrum";
import type { Topology } from "./topology";

const WORKING = 1;
const PROTECTION = 2;

/** Recovery for plans of lightpaths: dedicated protection, then restoration with wavelength continuity. */
export class LightpathRule implements RecoveryRule {
  readonly carriedGbps: Float64Array;
  private readonly circuits: Circuit[];
  private readonly routes: Path[][];
  /** By link: the lightpaths on it, highest channel first. */
  private readonly crossings: { circuit: number; role: number; channel: number }[][];
  /** By circuit: the roles whose lightpaths are broken. */
  private readonly broken: Uint8Array;
  private readonly spectrum: Spectrum;
  private readonly search: RouteSearch;

  constructor(topology: Topology, plan: Plan) {
    const { network, links } = topology;
    this.circuits = circuitsOfPlan(topology, plan);
    this.broken = new Uint8Array(this.circuits.length);
    this.carriedGbps = new Float64Array(network.demands.length);
    this.routes = network.demands.map(() => []);
    this.crossings = links.map(() => []);
    const channelsUsed = plan.lightpaths.reduce((most, { channel }) => Math.max(most, channel + 1), 0);
    this.spectrum = new Spectrum(topology, channelsUsed + this.circuits.length);
    this.search = new RouteSearch(topology, this.spectrum);

    this.circuits.forEach(({ demand, gbps, request, working, protection }, circuit) => {
      const light = ({ path, channel }: Placement, role: number) => {
        const crossing = { circuit, role, channel };
        for (const arc of path) this.crossings[linkOf(arc)].push(crossing);
        this.spectrum.take(path, request.duplex, channel);
        this.spectrum.commit();
      };
      light(working, WORKING);
      if (protection) light(protection, PROTECTION);
      this.carriedGbps[demand] += gbps;
      this.routes[demand].push(working.path);
    });
    for (const crossings of this.crossings) crossings.sort((one, other) => other.channel - one.channel);
  }

  load({ carried, reserved }: LinkUse): void {
    for (const { request, working, protection } of this.circuits) {
      carried.add(working.path, request.duplex, 1);
      if (protection) reserved.add(protection.path, request.duplex, 1);
    }
  }

  routesOf(demand: number): Path[] {
    return this.routes[demand];
  }

  recover(damage: Damage, recovery: Recovery, { carried, reserved }: LinkUse): Impact[] {
    const impacts: Impact[] = [];
    const waiting: { circuit: Circuit; impact: Impact }[] = [];
    const restoring = recovery === "restore";
    for (const index of this.breakLightpaths(damage)) {
      const circuit = this.circuits[index];
      const { demand, number, gbps, request, working, protection } = circuit;
      const broken = this.broken[index];
      this.broken[index] = 0;
      if (protection && broken & PROTECTION) {
        reserved.add(protection.path, request.duplex, -1);
        if (restoring) this.spectrum.release(protection.path, request.duplex, protection.channel);
      }
      if (!(broken & WORKING)) continue;
      carried.add(working.path, request.duplex, -1);
      if (restoring) this.spectrum.release(working.path, request.duplex, working.channel);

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
      else if (protection && broken === WORKING && recovery !== "none") {
        reserved.add(protection.path, request.duplex, -1);
        carried.add(protection.path, request.duplex, 1);
        move(impact, "switched", protection);
      } else if (restoring) waiting.push({ circuit, impact });
    }
    if (!restoring) return impacts;

    for (const link of damage.links) this.spectrum.limit(link, damage.channels[link]);
    let hopeless = -1;
    for (const { circuit, impact } of waiting) {
      // A demand's circuits are adjacent, and nothing comes free between them.
      const found = circuit.demand === hopeless ? null : this.search.find(circuit.request);
      if (found) {
        this.spectrum.take(found.path, circuit.request.duplex, found.channel);
        carried.add(found.path, circuit.request.duplex, 1);
        move(impact, "restored", found);
      } else hopeless = circuit.demand;
    }
    this.spectrum.rollBack();
    return impacts;
  }

  /** Marks them in `broken`, and returns their circuits in the order of restoration. */
  private breakLightpaths(damage: Damage): Int32Array {
    const hit: number[] = [];
    for (const link of damage.links)
      for (const { circuit, role, channel } of this.crossings[link]) {
        if (channel < damage.channels[link]) break;
        if (this.broken[circuit] === 0) hit.push(circuit);
        this.broken[circuit] |= role;
      }
    return Int32Array.from(hit).sort();
  }
}

function move(impact: Impact, fate: "switched" | "restored", { path, channel }: Placement): void {
  impact.fate = fate;
  impact.route = path;
  impact.channel = channel;
}
