/** Nominal tunnels that fit the installed capacity, and what each state can carry by thinning them. */
import type { SolveControl } from "../../../model/study";
import { linkOf } from "../../graph/graph";
import { withProgram } from "../../lp/program";
import type { State, Tunnel } from "../problem";
import { availableIn, NOMINAL, priceOfPath, type Route, type Routes } from "../rerouting/routes";
import { leastOf, pricedLinks, WHOLE, type PromiseOutcome } from "./result";
import { ShareProgram } from "./share-program";

interface Thinned {
  share: number;
  /** By tunnel. */
  sizes: Float64Array;
  bottlenecks: number[];
}

export class Reservation {
  /** The nominal state, then the problem's. */
  readonly thinned: Thinned[];
  private readonly states: readonly State[];
  private readonly tunnels: Route[];
  private readonly reserved: Float64Array;

  /** `flows` are routes with their channels. Each state starts with its tunnels thinned in proportion. */
  constructor(
    private readonly routes: Routes,
    private readonly installed: Float64Array,
    flows: readonly [number, number][],
  ) {
    this.states = [NOMINAL, ...routes.problem.states];
    this.tunnels = flows.map(([route]) => routes.all[route]);
    const given = Float64Array.from(flows, ([, channels]) => channels);
    this.reserved = this.filled(this.fitted(given, installed));
    this.thinned = this.states.map((state) => this.thin(state, this.reserved));
  }

  get worst(): number {
    return leastOf(this.thinned.map(({ share }) => share));
  }

  get total(): number {
    return this.thinned.reduce((sum, { share }) => sum + share, 0);
  }

  /** Thins each state as well as it can be, the poorest first. False if it was stopped. */
  refine(control: SolveControl): Promise<boolean> {
    const { routes, tunnels, reserved, thinned } = this;
    return withProgram("minimize", async (program) => {
      const shares = new ShareProgram(routes, program, this.installed);
      const { paths } = shares;
      const first = program.columnCount;
      paths.add(tunnels);
      reserved.forEach((size, tunnel) => program.setColumnBounds(first + tunnel, 0, size / paths.unit));
      const full = this.loadsOf(reserved).map((load, link) => +(load >= this.installed[link] * WHOLE));

      for (const index of this.poorestFirst()) {
        if (thinned[index].share >= 1) continue;
        const solved = await shares.solve(this.states[index], false, control);
        if (!solved) return false;
        const { values, duals } = solved.solution;
        const sizes = reserved.map((size, tunnel) =>
          Math.min(size, Math.max(0, values[first + tunnel] * paths.unit)),
        );
        const better = this.thin(this.states[index], sizes);
        if (better.share > thinned[index].share) thinned[index] = better;
        if (solved.share >= WHOLE) continue;
        // A tunnel that the state would like larger is held down by the full links on its way.
        const prices = paths.pricesIn(solved.solution);
        const links = new Set(pricedLinks(prices));
        const hold = ({ path }: Route) => path.map(linkOf).forEach((link) => full[link] && links.add(link));
        tunnels
          .filter(({ connection, path }) => duals[connection] > priceOfPath(path, prices) + 1e-9)
          .forEach(hold);
        // Failing that, a connection has no tunnel at all.
        if (links.size === 0)
          routes.cheapest(this.states[index], full, (connection) => duals[connection] > 1e-9).forEach(hold);
        thinned[index].bottlenecks = [...links].sort((one, other) => one - other);
      }
      return true;
    });
  }

  poorestFirst(): number[] {
    return [...this.states.keys()].sort((one, other) => this.thinned[one].share - this.thinned[other].share);
  }

  outcome(): Omit<PromiseOutcome, "bound" | "notes"> {
    const [nominal, ...inStates] = this.thinned;
    const tunnels = this.tunnels.flatMap((route, tunnel): Tunnel | [] => {
      const sizes = new Map<number, number>();
      inStates.forEach((state, index) => {
        if (state.sizes[tunnel] < this.reserved[tunnel]) sizes.set(index, state.sizes[tunnel]);
      });
      return this.reserved[tunnel] > 0 ? { ...route, nominal: this.reserved[tunnel], sizes } : [];
    });
    return {
      design: { capacity: this.installed, tunnels: tunnels.sort((a, b) => a.connection - b.connection) },
      shares: Float64Array.from(inStates, ({ share }) => share),
      nominalShare: nominal.share,
      bottlenecks: inStates.map(({ bottlenecks }) => bottlenecks),
      nominalBottlenecks: nominal.bottlenecks,
    };
  }

  /** The share is read from the sizes once they fit, so it holds whatever a solver's tolerance let through. */
  private thin(state: State, wanted: Float64Array): Thinned {
    const { connections } = this.routes.problem;
    const sizes = this.fitted(wanted, availableIn(state, this.installed));
    const carried = new Float64Array(connections.length);
    sizes.forEach((size, tunnel) => (carried[this.tunnels[tunnel].connection] += size));
    const share = leastOf(
      carried.map((channels, at) => (state.exempt?.has(at) ? 1 : channels / connections[at].volume)),
    );
    return { share: share > 1 - 1e-9 ? 1 : share, sizes, bottlenecks: [] };
  }

  private loadsOf(sizes: Float64Array): Float64Array {
    const loads = new Float64Array(this.installed.length);
    this.tunnels.forEach(({ path }, tunnel) => {
      for (const arc of path) loads[linkOf(arc)] += sizes[tunnel];
    });
    return loads;
  }

  private fitted(sizes: Float64Array, available: Float64Array): Float64Array {
    const kept = this.loadsOf(sizes).map((load, link) =>
      load > available[link] * (1 + 1e-12) ? available[link] / load : 1,
    );
    return sizes.map(
      (size, tunnel) =>
        size * this.tunnels[tunnel].path.reduce((least, arc) => Math.min(least, kept[linkOf(arc)]), 1),
    );
  }

  /** Spare capacity helps no state until it is reserved: tunnels grow until a link is full or they hold the volume. */
  private filled(given: Float64Array): Float64Array {
    const { tunnels, installed } = this;
    const volumeOf = ({ connection }: Route) => this.routes.problem.connections[connection].volume;
    const sizes = given.map((size, tunnel) => Math.min(size, volumeOf(tunnels[tunnel])));
    for (let round = 0; round <= installed.length; round++) {
      const room = this.loadsOf(sizes).map((load, link) => Math.max(0, installed[link] - load));
      const wanted = sizes.map((size, tunnel) =>
        tunnels[tunnel].path.every((arc) => room[linkOf(arc)] > 1e-9 * installed[linkOf(arc)])
          ? Math.max(0, volumeOf(tunnels[tunnel]) - size)
          : 0,
      );
      if (!wanted.some(Boolean)) break;
      this.fitted(wanted, room).forEach((more, tunnel) => (sizes[tunnel] += more));
    }
    return sizes;
  }
}
