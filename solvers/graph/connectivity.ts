import { linkOf, type Graph } from "./graph";

/**
 * Parts, bridges, cut sites and blocks of a graph without one-way links, by one depth-first search in
 * O(sites + links). Hopcroft and Tarjan, "Efficient algorithms for graph manipulation".
 */
export class Connectivity {
  /** By site: the root of its connected part. */
  readonly partOf: Int32Array;
  readonly bridges: number[] = [];
  readonly cutSites: number[] = [];
  /** By site: the first site found of those that no single cut link parts from it. */
  private readonly clusterOf: Int32Array;
  /** By site: the block that holds the link to its parent, named by the site at which that block begins. */
  private readonly blockOf: Int32Array;
  private readonly parent: Int32Array;

  constructor({ siteCount, head, outgoing }: Graph) {
    const filled = () => new Int32Array(siteCount).fill(-1);
    const [foundAt, low, treeLink] = [filled(), filled(), filled()];
    const nextArc = outgoing.first.slice();
    const order: number[] = [];
    const parent = (this.parent = filled());
    [this.partOf, this.clusterOf, this.blockOf] = [filled(), filled(), filled()];

    for (let root = 0; root < siteCount; root++) {
      if (foundAt[root] >= 0) continue;
      foundAt[root] = low[root] = order.push(root) - 1;
      for (let site = root; site >= 0;) {
        if (nextArc[site] === outgoing.first[site + 1]) {
          if (parent[site] >= 0) low[parent[site]] = Math.min(low[parent[site]], low[site]);
          site = parent[site];
          continue;
        }
        const arc = outgoing.arcs[nextArc[site]++];
        const next = head[arc];
        if (foundAt[next] < 0) {
          foundAt[next] = low[next] = order.push(next) - 1;
          parent[next] = site;
          treeLink[next] = linkOf(arc);
          site = next;
        } else if (linkOf(arc) !== treeLink[site]) low[site] = Math.min(low[site], foundAt[next]);
      }
    }

    const blockCounts = new Int32Array(siteCount);
    for (const site of order) {
      const above = parent[site];
      if (above < 0) {
        this.partOf[site] = this.clusterOf[site] = site;
        continue;
      }
      const [isBridge, beginsBlock] = [low[site] > foundAt[above], low[site] >= foundAt[above]];
      this.partOf[site] = this.partOf[above];
      this.clusterOf[site] = isBridge ? site : this.clusterOf[above];
      this.blockOf[site] = beginsBlock ? site : this.blockOf[above];
      blockCounts[site]++;
      if (isBridge) this.bridges.push(treeLink[site]);
      if (beginsBlock && ++blockCounts[above] === 2) this.cutSites.push(above);
    }
  }

  connects(a: number, b: number): boolean {
    return this.partOf[a] === this.partOf[b];
  }

  hasLinkDisjointPaths(a: number, b: number): boolean {
    return this.clusterOf[a] === this.clusterOf[b];
  }

  hasSiteDisjointPaths(a: number, b: number): boolean {
    const { blockOf, parent } = this;
    const hangsFrom = (site: number, top: number) => blockOf[site] >= 0 && parent[blockOf[site]] === top;
    return (
      this.hasLinkDisjointPaths(a, b) && (blockOf[a] === blockOf[b] || hangsFrom(a, b) || hangsFrom(b, a))
    );
  }
}
