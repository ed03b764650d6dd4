/** Turns nominal tunnels into a design: takes sizes for each state, and raises link capacities to fit them. */
import { linkOf } from "../../graph/graph";
import { owedVolume, type Design, type Problem, type Tunnel } from "../problem";
import { spread, type Affected, type Sizes } from "./spread";

const SWEEPS = 6;

/** Rounding errors of this relative size do not buy another module. */
const MODULE_SLACK = 1e-7;

export function costOf({ cost }: Problem, capacity: Float64Array): number {
  return cost.reduce((sum, each, link) => sum + each * capacity[link], 0);
}

export class Draft {
  /** By link: the least that fits the nominal sizes and the states adopted so far. */
  readonly capacity: Float64Array;
  private readonly nominalLoad: Float64Array;
  private readonly reserved: Float64Array;
  private readonly tunnelsOn: number[][];
  private readonly adopted = new Map<number, Sizes>();

  /** The tunnels that survive a state must be able to carry what it owes, at `thickening` times their size. */
  constructor(
    readonly problem: Problem,
    readonly tunnels: readonly Tunnel[],
    readonly thickening = 1,
  ) {
    this.nominalLoad = new Float64Array(problem.graph.linkCount);
    this.reserved = new Float64Array(problem.connections.length);
    this.tunnelsOn = Array.from(problem.cost, () => []);
    tunnels.forEach(({ connection, path, nominal }, tunnel) => {
      this.reserved[connection] += nominal;
      for (const arc of path) {
        this.nominalLoad[linkOf(arc)] += nominal;
        this.tunnelsOn[linkOf(arc)].push(tunnel);
      }
    });
    this.capacity = this.nominalLoad.slice();
  }

  /** The links whose load may exceed their capacity in a state, with their availability. */
  watched(state: number): Map<number, number> {
    return watchedLinks(this.problem, state, this.thickening);
  }

  /** `idle` has every tunnel on a watched link at 0. */
  affected(state: number): { connections: Affected[]; idle: Sizes } {
    const watched = this.watched(state);
    const crossed = new Map<number, number[]>();
    for (const link of watched.keys())
      for (const tunnel of this.tunnelsOn[link])
        if (!crossed.get(tunnel)?.push(link)) crossed.set(tunnel, [link]);
    const connections = new Map<number, Affected>();
    const idle: Sizes = new Map();
    for (const [tunnel, links] of crossed) {
      const { connection, nominal } = this.tunnels[tunnel];
      let entry = connections.get(connection);
      if (!entry) {
        const need =
          owedVolume(this.problem, connection, this.problem.states[state]) - this.reserved[connection];
        connections.set(connection, (entry = { connection, need, tunnels: [] }));
      }
      entry.need += nominal;
      idle.set(tunnel, 0);
      if (links.every((link) => watched.get(link)! > 0)) entry.tunnels.push({ tunnel, links });
    }
    return { connections: [...connections.values()].filter(({ need }) => need > 0), idle };
  }

  /** Sizes that carry what is owed and try to fit `allowance`. */
  thin(state: number, allowance: Float64Array): Sizes {
    const { connections, idle: sizes } = this.affected(state);
    const room = new Float64Array(allowance.length);
    for (const [link, availability] of this.watched(state)) room[link] = availability * allowance[link];
    const most = (tunnel: number) => this.thickening * this.tunnels[tunnel].nominal;
    spread(connections, most, room, this.isGreedyExact(state) ? 1 : SWEEPS, sizes);
    return sizes;
  }

  /** The most that a connection is owed beyond what its surviving tunnels can carry. */
  shortfall(state: number): number {
    if (this.problem.states[state].degraded.every(({ availability }) => availability > 0)) return 0;
    const missing = ({ need, tunnels }: Affected) =>
      tunnels.reduce((rest, { tunnel }) => rest - this.thickening * this.tunnels[tunnel].nominal, need);
    return this.affected(state).connections.reduce((worst, entry) => Math.max(worst, missing(entry)), 0);
  }

  /** The most by which these sizes overload a link of capacity `allowance`. */
  overload(state: number, sizes: Sizes, allowance: Float64Array): number {
    let worst = 0;
    for (const [link, availability] of this.watched(state))
      worst = Math.max(worst, this.loadOn(link, sizes) - availability * allowance[link]);
    return worst;
  }

  isGreedyExact(state: number): boolean {
    return this.thickening === 1 && this.problem.states[state].degraded.length <= 1;
  }

  /** Whether a program is worth trying in place of these greedy sizes. */
  mayImprove(state: number, sizes: Sizes, allowance: Float64Array): boolean {
    return !this.isGreedyExact(state) && this.overload(state, sizes, allowance) > 1e-9;
  }

  /** True if that took more capacity. */
  adopt(state: number, sizes: Sizes): boolean {
    this.adopted.set(state, sizes);
    let raised = false;
    for (const [link, availability] of this.watched(state)) {
      const needed = availability > 0 ? this.loadOn(link, sizes) / availability : 0;
      if (needed <= this.capacity[link]) continue;
      this.capacity[link] = needed;
      raised = true;
    }
    return raised;
  }

  /** `capacity` in whole modules, if the problem has them. */
  installed(): Float64Array {
    const { moduleSize } = this.problem;
    if (!moduleSize) return this.capacity;
    return this.capacity.map((amount) => moduleSize * Math.ceil((amount / moduleSize) * (1 - MODULE_SLACK)));
  }

  /** Valid once every state is adopted. Tunnels are thinned no further than the links demand. */
  design(): Design {
    const capacity = this.installed();
    const tunnels = this.tunnels.map((tunnel) => ({ ...tunnel, sizes: new Map<number, number>() }));
    for (const [state, sizes] of this.adopted) {
      const room = new Map<number, number>();
      for (const [link, availability] of this.watched(state))
        room.set(link, availability * capacity[link] - this.loadOn(link, sizes));
      for (const [index, size] of sizes) {
        const { path, nominal } = tunnels[index];
        const spare = path.reduce(
          (least, arc) => Math.min(least, room.get(linkOf(arc)) ?? Infinity),
          Infinity,
        );
        const regained = Math.max(0, Math.min(spare, nominal - size));
        for (const arc of path)
          if (room.has(linkOf(arc))) room.set(linkOf(arc), room.get(linkOf(arc))! - regained);
        if (Math.abs(size + regained - nominal) > 1e-12 * nominal)
          tunnels[index].sizes.set(state, size + regained);
      }
    }
    return { capacity, tunnels };
  }

  private loadOn(link: number, sizes: Sizes): number {
    let load = 0;
    for (const tunnel of this.tunnelsOn[link]) load += sizes.get(tunnel) ?? this.tunnels[tunnel].nominal;
    return load;
  }
}

/** Thinned tunnels can overload degraded links only; thickened ones, any link. */
export function watchedLinks(problem: Problem, state: number, thickening: number): Map<number, number> {
  const watched = new Map<number, number>(
    thickening > 1 ? Array.from(problem.cost, (_, link) => [link, 1]) : [],
  );
  for (const { link, availability } of problem.states[state].degraded) watched.set(link, availability);
  return watched;
}
