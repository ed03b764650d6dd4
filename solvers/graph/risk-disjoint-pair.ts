import type { PathPair } from "./disjoint-pair";
import { closeLink, type Graph, type Path, type Weights } from "./graph";
import type { Risks } from "./risks";
import { ShortestPathTree } from "./shortest-paths";

/**
 * Two short paths that share no risk. The question is NP-complete, so the search is exact but has a limit:
 * "none" is a proof, "undecided" is not. The pair need not be the lightest.
 *
 * A path with no partner holds a set of risks that together part the two ends. The first path of any pair
 * avoids one of them, so the search branches on which.
 */
export class RiskDisjointPairFinder {
  /** Shortest-path searches so far. */
  searches = 0;
  private readonly tree: ShortestPathTree;
  private readonly open: Weights;

  constructor(
    graph: Graph,
    private readonly risks: Risks,
  ) {
    this.tree = new ShortestPathTree(graph);
    this.open = new Float64Array(2 * graph.linkCount);
  }

  find(
    source: number,
    target: number,
    weights: Weights,
    maxSearches: number,
  ): PathPair | "none" | "undecided" {
    const { risks, open } = this;
    const avoiding = (avoided: Iterable<number>): Path | null => {
      this.searches++;
      open.set(weights);
      for (const risk of avoided) for (const link of risks.links[risk]) closeLink(open, link);
      return this.tree.between(source, target, open);
    };

    const limit = this.searches + maxSearches;
    const branches = [{ firstAvoids: [] as number[], secondAvoids: [] as number[] }];
    for (let branch = branches.pop(); branch; branch = branches.pop()) {
      if (this.searches >= limit) return "undecided";
      const { firstAvoids, secondAvoids } = branch;
      const first = avoiding(firstAvoids);
      if (!first) continue;
      const taken = [...risks.along(first, source, target)];
      const second = avoiding(taken);
      if (second) return [avoiding(risks.along(second, source, target)) ?? first, second];

      // Single links go first, which leaves the groups that are really to blame.
      let parting = taken.sort((one, other) => one - other);
      for (const risk of [...parting]) {
        const without = parting.filter((other) => other !== risk);
        if (!avoiding([...secondAvoids, ...without])) parting = without;
      }
      // In each branch the first path takes the earlier risks, so the second cannot.
      for (let index = parting.length - 1; index >= 0; index--)
        branches.push({
          firstAvoids: [...firstAvoids, parting[index]],
          secondAvoids: [...secondAvoids, ...parting.slice(0, index)],
        });
    }
    return "none";
  }
}
