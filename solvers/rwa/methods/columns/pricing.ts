/** Finds the circuits of one channel that are worth most at the master's duals. */
import type { Budget } from "../../../budget";
import type { Path } from "../../../graph/graph";
import { withProgram } from "../../../lp/program";
import type { Route } from "../../problem";
import { FreeRouteFinder } from "../free-routes";
import type { Circuit, Task } from "../task";
import { addFlowModel, addPathModel, commoditiesOf, solveModel } from "./models";

/** By need. */
export type Worths = ArrayLike<number>;

/** Above this, HiGHS cannot be stopped promptly. */
const MAX_EXACT_VARIABLES = 100_000;
const PATIENCE = 6;
const DROPPED_SHARE = 0.25;
const NEGLIGIBLE = 1e-9;

export const worthOf = (circuits: readonly Circuit[], worths: Worths): number =>
  circuits.reduce((sum, { need }) => sum + worths[need], 0);

/** For one channel, which stands for all that have the same free fibres. */
export class Pricing {
  private readonly finder: FreeRouteFinder;
  private readonly pooled: { need: number; path: Path; route: Route }[];

  /** `hops` and `pool` are by need. With `anyRoute`, link pricing is allowed. */
  constructor(
    private readonly task: Task,
    private readonly channel: number,
    private readonly hops: readonly number[],
    private readonly pool: readonly Path[][],
    private readonly anyRoute: boolean,
  ) {
    this.finder = new FreeRouteFinder(task.graph);
    this.pooled = pool.flatMap((paths, need) =>
      paths.map((path) => ({
        need,
        path,
        route: task.spectrum.fibres.routeOf(path, task.needs[need].duplex),
      })),
    );
  }

  /**
   * Adds to `start`: packs pooled routes by worth per hop, each scaled at random by up to `noise`. With link pricing, any free
   * route then fills what is left. `limits` is by need.
   */
  greedy(
    worths: Worths,
    limits: readonly number[],
    noise: number,
    start: readonly Circuit[] = [],
  ): Circuit[] {
    const { task, channel } = this;
    const spectrum = task.spectrum.copy();
    const left = [...limits];
    const circuits: Circuit[] = [];
    const take = (need: number, path: Path, route: Route) => {
      spectrum.take(route, channel);
      left[need]--;
      circuits.push({ need, lightpaths: [{ path, channel }] });
    };
    for (const {
      need,
      lightpaths: [{ path }],
    } of start)
      if (worths[need] > NEGLIGIBLE && left[need] > 0)
        take(need, path, spectrum.fibres.routeOf(path, task.needs[need].duplex));
    const ranked = <Item>(
      items: readonly Item[],
      needOf: (item: Item) => number,
      hopsOf: (item: Item) => number,
    ) =>
      items
        .filter((item) => worths[needOf(item)] > NEGLIGIBLE && left[needOf(item)] > 0)
        .map((item) => ({
          item,
          rank: (worths[needOf(item)] / hopsOf(item)) * (1 + noise * task.random.next()),
        }))
        .sort((one, other) => other.rank - one.rank)
        .map(({ item }) => item);

    for (const { need, path, route } of ranked(
      this.pooled,
      ({ need }) => need,
      ({ path }) => path.length,
    ))
      if (left[need] > 0 && spectrum.fits(route, channel)) take(need, path, route);
    if (this.anyRoute) {
      let waiting = ranked(
        [...task.needs.keys()],
        (need) => need,
        (need) => this.hops[need],
      );
      // Short detours go first, as they leave more room.
      for (const detour of [0, 1, 3, task.graph.siteCount])
        for (const index of (waiting = waiting.filter(
          (need) => left[need] > 0 && this.hops[need] < Infinity,
        )))
          while (left[index] > 0) {
            const [need, least] = [task.needs[index], this.hops[index]];
            const found = this.finder.shortest(need, spectrum, channel, channel + 1, least, least + detour);
            if (!found) break;
            take(index, found.path, spectrum.fibres.routeOf(found.path, need.duplex));
          }
    }
    task.budget.spend(50 * (this.pooled.length + task.needs.length) + this.finder.takeWork());
    return circuits;
  }

  /** Drops a few circuits of `start` and fills the room greedily, for as long as that finds more worth. */
  improve(start: Circuit[], worths: Worths, limits: readonly number[]): Circuit[] {
    const { random, budget } = this.task;
    let best = this.greedy(worths, limits, 0, start);
    for (let failures = 0; failures < PATIENCE && !budget.shouldStop(); failures++) {
      const next = this.greedy(
        worths,
        limits,
        1,
        best.filter(() => random.next() > DROPPED_SHARE),
      );
      const gain = worthOf(next, worths) - worthOf(best, worths);
      if (gain > NEGLIGIBLE) failures = -1;
      if (gain >= 0) best = next;
    }
    return best;
  }

  /** Path pricing, (26)–(29). */
  async exactOverPool(worths: Worths, budget: Budget) {
    if (this.pooled.length > MAX_EXACT_VARIABLES) return { circuits: [], optimal: false };
    return withProgram("maximize", (program) =>
      solveModel(
        program,
        addPathModel(program, this.task, this.pool, [this.channel], (need) => worths[need]),
        budget,
      ),
    );
  }

  /** Link pricing, (19)–(24), with the flows of each source added up: the same optimum from fewer variables. */
  async exactOverLinks(worths: Worths, budget: Budget) {
    const { task } = this;
    const commodities = commoditiesOf(
      task,
      "source",
      [...task.needs.keys()].filter((need) => worths[need] > NEGLIGIBLE),
    );
    if (commodities.length * task.graph.outgoing.arcs.length > MAX_EXACT_VARIABLES)
      return { circuits: [], optimal: false };
    return withProgram("maximize", (program) =>
      solveModel(
        program,
        addFlowModel(program, task, commodities, [this.channel], (need) => worths[need]),
        budget,
      ),
    );
  }
}
