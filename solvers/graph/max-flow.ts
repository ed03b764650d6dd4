/**
 * Maximum flows and minimum cuts by Dinitz's blocking flows, in O(n²m). Arcs may be parallel, and capacities
 * infinite. Exact for whole capacities. Build it once: `reset` and `setCapacity` make it cheap to ask again.
 */
export class MaxFlow {
  /** Arc `a` is entry 2a of these, and its reverse is entry 2a + 1. */
  private readonly head: number[] = [];
  private readonly next: number[] = [];
  private readonly capacity: number[] = [];
  private readonly flow: number[] = [];
  private readonly first: Int32Array;
  private readonly current: Int32Array;
  private readonly level: Int32Array;
  private readonly queue: Int32Array;
  private readonly path: Int32Array;

  /** Room of `tolerance` or less counts as none, for fractional capacities. */
  constructor(
    readonly nodeCount: number,
    private readonly tolerance = 0,
  ) {
    this.first = new Int32Array(nodeCount).fill(-1);
    this.current = new Int32Array(nodeCount);
    this.level = new Int32Array(nodeCount);
    this.queue = new Int32Array(nodeCount);
    this.path = new Int32Array(nodeCount);
  }

  /** Returns its index. An undirected edge has the same capacity back. */
  addArc(tail: number, head: number, capacity: number, capacityBack = 0): number {
    const entry = this.head.length;
    this.head.push(head, tail);
    this.capacity.push(capacity, capacityBack);
    this.flow.push(0, 0);
    this.next.push(this.first[tail], tail === head ? entry : this.first[head]);
    this.first[tail] = entry;
    this.first[head] = entry + 1;
    return entry / 2;
  }

  /** Keeps the flow, so `reset` too if the arc now carries too much. */
  setCapacity(arc: number, capacity: number, capacityBack = 0): void {
    this.capacity[2 * arc] = capacity;
    this.capacity[2 * arc + 1] = capacityBack;
  }

  /** Removes all flow. */
  reset(): void {
    this.flow.fill(0);
  }

  /** Negative where it runs backwards. */
  flowOn(arc: number): number {
    return this.flow[2 * arc];
  }

  /** Adds as much flow as fits, up to `limit`, and returns how much. Infinity if no finite cut exists. */
  push(source: number, sink: number, limit = Infinity): number {
    if (source === sink) return limit;
    let sent = 0;
    while (sent < limit && this.label(source, 0, sink)) sent = this.block(source, sink, sent, limit);
    return sent;
  }

  /** After a maximum flow, by node: 1 on the smallest source side of a minimum cut. */
  sourceSide(source: number): Uint8Array {
    return this.reached(source, 0);
  }

  /** Likewise, the smallest sink side. */
  sinkSide(sink: number): Uint8Array {
    return this.reached(sink, 1);
  }

  private reached(start: number, backwards: 0 | 1): Uint8Array {
    this.label(start, backwards, -1);
    const side = new Uint8Array(this.nodeCount);
    for (let node = 0; node < side.length; node++) if (this.level[node] >= 0) side[node] = 1;
    return side;
  }

  private room(entry: number): number {
    return this.capacity[entry] - this.flow[entry];
  }

  private label(start: number, backwards: 0 | 1, goal: number): boolean {
    const { level, queue, head, next } = this;
    level.fill(-1);
    level[start] = 0;
    queue[0] = start;
    for (let read = 0, written = 1; read < written; read++) {
      const node = queue[read];
      for (let entry = this.first[node]; entry >= 0; entry = next[entry]) {
        if (level[head[entry]] >= 0 || this.room(entry ^ backwards) <= this.tolerance) continue;
        level[head[entry]] = level[node] + 1;
        if (head[entry] === goal) return true;
        queue[written++] = head[entry];
      }
    }
    return false;
  }

  /** Returns the new total. */
  private block(source: number, sink: number, sent: number, limit: number): number {
    const { level, current, path, head, next, flow, tolerance } = this;
    current.set(this.first);
    let [node, depth] = [source, 0];
    for (;;) {
      if (node === sink) {
        let amount = Infinity;
        for (let step = 0; step < depth; step++) amount = Math.min(amount, this.room(path[step]));
        const isLast = amount >= limit - sent;
        if (isLast) amount = limit - sent;
        if (amount === Infinity) return Infinity;
        for (let step = 0; step < depth; step++) {
          const entry = path[step];
          // Set rather than added, so that rounding leaves no sliver of room.
          flow[entry] = this.room(entry) === amount ? this.capacity[entry] : flow[entry] + amount;
          flow[entry ^ 1] = 0 - flow[entry];
        }
        if (isLast) return limit;
        sent += amount;
        [node, depth] = [source, 0];
      }
      let entry = current[node];
      while (entry >= 0 && (level[head[entry]] !== level[node] + 1 || this.room(entry) <= tolerance))
        entry = next[entry];
      current[node] = entry;
      if (entry >= 0) {
        path[depth++] = entry;
        node = head[entry];
      } else if (depth === 0) return sent;
      else {
        level[node] = -1;
        node = head[path[--depth] ^ 1];
      }
    }
  }
}
