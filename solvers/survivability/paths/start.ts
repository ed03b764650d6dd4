/** A first valid plan, for Stop to return. On a very large network the run can end before it is complete. */
import { DisjointPairFinder } from "../../graph/disjoint-pair";
import type { Path, Weights } from "../../graph/graph";
import { ShortestPathTree } from "../../graph/shortest-paths";
import { TargetTrees } from "../../graph/target-trees";
import {
  freeCells,
  sameItems,
  statesBreaking,
  type Commodity,
  type Instance,
  type Routing,
} from "./instance";
import { Backups } from "./pricing/backups";
import { LabelSearch } from "./pricing/labels";

/** Beyond this a demand counts as unprotectable: with shared risks the question is NP-complete. */
const MAX_LABELS = 50_000;

export class Starter {
  private readonly backups: Backups;
  private readonly tree: ShortestPathTree;
  private readonly toTarget: TargetTrees;
  private readonly pairs: DisjointPairFinder;
  private latest?: { barred: Float64Array; weights: Weights };

  constructor(private readonly instance: Instance) {
    const { cost, states, graph } = instance;
    const evenPrices = freeCells(instance).map(
      (down, cell) => down + cost[cell % cost.length] / states.length,
    );
    this.backups = new Backups(instance, evenPrices);
    this.tree = new ShortestPathTree(graph);
    this.toTarget = new TargetTrees(graph);
    this.pairs = new DisjointPairFinder(graph);
  }

  cheapestRoute(commodity: Commodity): Path | null {
    return (
      commodity.fixed ?? this.tree.between(commodity.source, commodity.target, this.weightsOf(commodity))
    );
  }

  /** A cheap working route with its backups, or null if none was found. */
  routing(commodity: Commodity): Routing | null {
    const { backups, instance } = this;
    const cheapest = this.cheapestRoute(commodity);
    const quick = cheapest && backups.protect(commodity, cheapest);
    if (quick || !cheapest || commodity.fixed) return quick;
    const pair = this.disjointPair(commodity);
    if (pair) return backups.protect(commodity, pair[0]);
    const { found } = new LabelSearch(instance, () => false, MAX_LABELS).cheapest(
      commodity,
      { links: instance.cost, states: backups.priceByState(commodity) },
      Infinity,
      instance.backupPerState ? undefined : (states, limit) => backups.sharedPrice(commodity, states, limit),
    );
    return found && backups.protect(commodity, found);
  }

  /** Routes of which one survives each state, a fixed working route first. */
  diverseRoutes(commodity: Commodity, { working, backups }: Routing): Path[] {
    if (backups.length === 0) return [working];
    const pair = commodity.fixed ? null : this.disjointPair(commodity);
    const distinct = backups.filter(
      (path, at) => backups.findIndex((other) => sameItems(other, path)) === at,
    );
    return pair ?? [working, ...distinct];
  }

  private disjointPair(commodity: Commodity): Path[] | null {
    const weights = this.weightsOf(commodity);
    this.toTarget.to(commodity.target, weights);
    for (const apart of ["link", "site"] as const) {
      const pair = this.pairs.find(commodity.source, this.toTarget, weights, apart);
      if (!pair) return null;
      const [one, other] = pair.map((path) => statesBreaking(this.instance, commodity, path));
      if (!one.some((state) => other.includes(state))) return pair;
    }
    return null;
  }

  private weightsOf({ barred }: Commodity): Weights {
    const { cost } = this.instance;
    if (this.latest?.barred !== barred)
      this.latest = {
        barred,
        weights: new Float64Array(2 * cost.length).map((_, arc) => cost[arc >> 1] + barred[arc >> 1]),
      };
    return this.latest.weights;
  }
}
