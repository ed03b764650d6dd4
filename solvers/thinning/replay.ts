/** What a stored plan does in any state, planned or not: for the live what-if and the stress test. */
import type { ThinningPlan, ThinningState, ThinningTunnel } from "../../model/thinning-plan";

/** Shortfalls and overloads below this share of the largest connection are the solver's rounding. */
const NOISE = 1e-6;

export interface Replayed {
  /** By tunnel. */
  sizes: number[];
  /** By connection: how much of its channels the tunnels carry. */
  carried: number[];
  /** In the order of the plan's links. */
  links: { link: string; left: number; load: number; overload: number }[];
  /** The planned state that this one equals. */
  planned?: ThinningState;
  /** Under a table rule in an unplanned state: the harder state whose sizes are used. Without one, tunnels shrink with their weakest link. */
  borrowed?: ThinningState;
}

/** By link; whole links may be left out. */
export type Availabilities = ReadonlyMap<string, number>;

export class ThinningReplay {
  readonly noise: number;
  /** By state, then by tunnel. */
  private readonly tables: Map<number, number>[];

  constructor(readonly plan: ThinningPlan) {
    this.noise = NOISE * plan.connections.reduce((most, { channels }) => Math.max(most, channels), 0);
    this.tables = plan.states.map(() => new Map());
    plan.tunnels.forEach(({ sizes = [] }, tunnel) =>
      sizes.forEach(([state, size]) => this.tables[state].set(tunnel, size)),
    );
  }

  at(availabilities: Availabilities): Replayed {
    const { rule, tunnels, states } = this.plan;
    const left = (link: string) => availabilities.get(link) ?? 1;
    const weakest = ({ links }: ThinningTunnel) => Math.min(...links.map(left));
    const degradedCount = [...availabilities.values()].filter((availability) => availability < 1).length;
    const covers = ({ degraded }: ThinningState) =>
      degraded.length >= degradedCount &&
      degraded.filter(({ link, availability }) => left(link) < 1 && availability <= left(link) + 1e-9)
        .length === degradedCount;
    const covering = states.filter(covers);
    const planned = covering.find(({ degraded }) =>
      degraded.every(({ link, availability }) => Math.abs(availability - left(link)) <= 1e-9),
    );
    const outcome = (sizes: number[]) => ({ ...this.loadsOf(sizes, left), planned });

    if (rule.kind === "switch-off")
      return outcome(tunnels.map((tunnel) => (weakest(tunnel) < 1 ? 0 : tunnel.nominal)));
    if (rule.kind === "formula")
      return outcome(
        tunnels.map((tunnel) => {
          const { constant, linear, pairs } = tunnel.formula!;
          let size = constant;
          for (const { link, z } of linear) size -= z * (1 - left(link));
          for (const { link, other, z } of pairs) size += z * (1 - left(link)) * (1 - left(other));
          return weakest(tunnel) === 0
            ? 0
            : Math.max(0, rule.reroutes ? size : Math.min(size, tunnel.nominal));
        }),
      );

    if (planned) return outcome(this.sizesIn(planned));
    const shrunk = outcome(tunnels.map((tunnel) => tunnel.nominal * weakest(tunnel)));
    const [borrowed] = covering.sort(
      (one, other) => (one.cutOff?.length ?? 0) - (other.cutOff?.length ?? 0) || other.owed - one.owed,
    );
    if (!borrowed) return shrunk;
    const fromTable = { ...outcome(this.sizesIn(borrowed)), borrowed };
    const total = ({ carried }: Replayed) => carried.reduce((sum, channels) => sum + channels, 0);
    return total(fromTable) > total(shrunk) + this.noise ? fromTable : shrunk;
  }

  private sizesIn(state: ThinningState): number[] {
    const table = this.tables[state.sizesOf ?? this.plan.states.indexOf(state)];
    return this.plan.tunnels.map(({ nominal }, tunnel) => table.get(tunnel) ?? nominal);
  }

  private loadsOf(sizes: number[], availabilityOf: (link: string) => number): Replayed {
    const { tunnels, connections, links } = this.plan;
    const offered = connections.map(() => 0);
    const loads = new Map<string, number>();
    tunnels.forEach((tunnel, index) => {
      offered[tunnel.connection] += sizes[index];
      for (const link of tunnel.links) loads.set(link, (loads.get(link) ?? 0) + sizes[index]);
    });
    return {
      sizes,
      carried: connections.map(({ channels }, index) =>
        offered[index] > channels - this.noise ? channels : offered[index],
      ),
      links: links.map(({ link, channels }) => {
        const [left, load] = [channels * availabilityOf(link), loads.get(link) ?? 0];
        return { link, left, load, overload: load - left > this.noise + NOISE * channels ? load - left : 0 };
      }),
    };
  }
}
