import { sumOf, type Numbers } from "../numbers";
import { FamilyError, type NodeSet, type Oracle } from "../oracle";

export interface Block<N = number> {
  /** The block's node i is `nodes[i]` of the whole. */
  nodes: readonly number[];
  oracle: Oracle<N>;
}

const NONE: NodeSet = [];

/** Independent blocks; nodes in none are fixed at 0. A call costs only what the blocks that it touches cost. */
export function directSum<N>(numbers: Numbers<N>, size: number, blocks: readonly Block<N>[]): Oracle<N> {
  const blockOf = new Array<Block<N> | undefined>(size).fill(undefined);
  const local = new Int32Array(size);
  for (const block of blocks) {
    if (block.nodes.length !== block.oracle.size)
      throw new FamilyError("malformed", "A block must list each of its nodes.");
    block.nodes.forEach((node, index) => {
      if (!(node in blockOf)) throw new FamilyError("malformed", `There is no node ${node}.`, [node]);
      if (blockOf[node])
        throw new FamilyError("overlap", `Node ${node} is under two kinds of limit.`, [node]);
      blockOf[node] = block;
      local[node] = index;
    });
  }
  const movingBlockOf = blockOf.map((block) => (block && !("isFixed" in block.oracle) ? block : undefined));
  const within = (block: Block<N>, x: readonly N[]) => block.nodes.map((node) => x[node]);

  function split(set: NodeSet, owners: typeof blockOf): Map<Block<N>, number[]> {
    const parts = new Map<Block<N>, number[]>();
    for (const node of set) {
      const block = owners[node];
      if (block && !parts.get(block)?.push(local[node])) parts.set(block, [local[node]]);
    }
    return parts;
  }

  const neighbours = (side: "dep" | "raisable") => (x: readonly N[], node: number) => {
    const block = movingBlockOf[node];
    return block
      ? block.oracle[side](within(block, x), local[node]).map((other) => block.nodes[other])
      : NONE;
  };

  return {
    size,
    numbers,
    value: (set) =>
      sumOf(
        numbers,
        [...split(set, blockOf)].map(([block, part]) => block.oracle.value(part)),
      ),
    exchange(x, up, down) {
      const [set, downs] = [up.filter((node) => !movingBlockOf[node]), split(down, movingBlockOf)];
      let cap = numbers.zero;
      for (const [block, ups] of split(up, movingBlockOf)) {
        const part = block.oracle.exchange(within(block, x), ups, downs.get(block) ?? NONE);
        if (!part.set) return part;
        cap = numbers.add(cap, part.cap);
        for (const node of part.set) set.push(block.nodes[node]);
      }
      return { cap, set };
    },
    capacity(x, up, down) {
      const block = movingBlockOf[up];
      if (!block || block !== movingBlockOf[down]) return numbers.zero;
      return block.oracle.capacity(within(block, x), local[up], local[down]);
    },
    dep: neighbours("dep"),
    raisable: neighbours("raisable"),
    maxBase(p) {
      const x = p.map(() => numbers.zero);
      for (const block of blocks)
        block.oracle.maxBase(within(block, p)).forEach((value, index) => (x[block.nodes[index]] = value));
      return x;
    },
  };
}
