/** The checker's own priority queue: a four-way heap of nodes, which may hold one several times. */
export class Frontier {
  private readonly nodes: number[] = [];
  private readonly costs: number[] = [];
  private count = 0;

  /** `Infinity` when it is empty. */
  get least(): number {
    return this.count > 0 ? this.costs[0] : Infinity;
  }

  clear(): void {
    this.count = 0;
  }

  add(node: number, cost: number): void {
    const { nodes, costs } = this;
    let hole = this.count++;
    for (; hole > 0 && costs[(hole - 1) >> 2] > cost; hole = (hole - 1) >> 2)
      this.move((hole - 1) >> 2, hole);
    nodes[hole] = node;
    costs[hole] = cost;
  }

  take(): number {
    const { nodes, costs } = this;
    const taken = nodes[0];
    const last = --this.count;
    for (let hole = 0; hole !== last;) {
      let lightest = last;
      for (let child = 4 * hole + 1; child <= 4 * hole + 4 && child < last; child++)
        if (costs[child] < costs[lightest]) lightest = child;
      this.move(lightest, hole);
      hole = lightest;
    }
    return taken;
  }

  private move(from: number, to: number): void {
    this.nodes[to] = this.nodes[from];
    this.costs[to] = this.costs[from];
  }
}
