import type { Graph, Path, Weights } from "./graph";
import { hierarchyOf } from "./hierarchy";
import { HierarchySearch } from "./hierarchy-search";
import { ShortestPathTree } from "./shortest-paths";

/** Smaller networks are searched quickly enough with a heap. */
const SITES_FOR_HIERARCHY = 500;
/** Weighing the shortcuts pays only for weights that are used again and again. */
const TREES_BEFORE_HIERARCHY = 2;

/** Shortest paths to one target after another. Weights must not be changed once they have been used. */
export class TargetTrees {
  root = -1;
  private work = 0;
  private weights: Weights = new Float64Array(0);
  private readonly tree: ShortestPathTree;
  /** Unless `tree` holds the paths to the root. */
  private search?: HierarchySearch;
  private isWritten = false;
  private readonly uses = new WeakMap<Weights, { trees: number; search?: HierarchySearch }>();

  constructor(private readonly graph: Graph) {
    this.tree = new ShortestPathTree(graph);
  }

  /** The inner-loop steps since the last call. */
  takeWork(): number {
    const work = this.work + (this.search?.work ?? 0) / 2;
    this.work = 0;
    if (this.search) this.search.work = 0;
    return work;
  }

  to(target: number, weights: Weights): this {
    const { graph } = this;
    this.root = target;
    this.weights = weights;
    if (graph.siteCount < SITES_FOR_HIERARCHY) return this.growTree();
    const use = this.uses.get(weights) ?? { trees: 0 };
    if (use.trees++ === 0) this.uses.set(weights, use);
    const hierarchy = use.trees > TREES_BEFORE_HIERARCHY && hierarchyOf(graph);
    if (!hierarchy) return this.growTree();
    this.search = use.search ??= new HierarchySearch(graph, hierarchy, weights);
    this.search.aimAt(target);
    this.isWritten = false;
    return this;
  }

  /** By site; `Infinity` where there is no path. For a few sites, `distanceFrom` is quicker. */
  get distance(): Float64Array {
    if (!this.isWritten) this.search?.writeDistances(this.tree.distance);
    this.isWritten = true;
    return this.tree.distance;
  }

  distanceFrom(site: number): number {
    return this.search ? this.search.distanceFrom(site) : this.tree.distance[site];
  }

  /** From `site` to the root. */
  path(site: number): Path | null {
    if (!this.search) return this.tree.path(site);
    const path = this.search.pathFrom(site);
    return path === "loops" ? this.growTree().path(site) : path;
  }

  private growTree(): this {
    this.tree.to(this.root, this.weights);
    this.work += 12 * this.graph.linkCount;
    this.search = undefined;
    return this;
  }
}
