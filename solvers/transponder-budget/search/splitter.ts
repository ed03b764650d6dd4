import type { Game } from "./ledger";

/** The choices that no cheaper one matches, by rising spend. `left` and `right` index the halves' frontiers. */
interface Frontier {
  spends: number[];
  costs: number[];
  left: number[];
  right: number[];
}

interface Part {
  first: number;
  halves?: [Part, Part];
  table?: ArrayLike<number>;
  frontier: Frontier;
}

export interface Split {
  items: number[];
  cost: number;
}

const emptyFrontier = (): Frontier => ({ spends: [], costs: [], left: [], right: [] });

function offer(frontier: Frontier, spend: number, cost: number, left: number, right: number): void {
  if (cost >= (frontier.costs.at(-1) ?? Infinity)) return;
  frontier.spends.push(spend);
  frontier.costs.push(cost);
  frontier.left.push(left);
  frontier.right.push(right);
}

function partOf(first: number, count: number): Part {
  const half = count >> 1;
  if (count === 1) return { first, frontier: emptyFrontier() };
  return {
    first,
    frontier: emptyFrontier(),
    halves: [partOf(first, half), partOf(first + half, count - half)],
  };
}

/**
 * The best split for known costs of any shape, and of those the cheapest. It is a dynamic program over a balanced
 * tree of the players, so a change to one player's table redoes only one branch.
 */
export class Splitter {
  private readonly root: Part;

  constructor(private readonly game: Game) {
    this.root = partOf(0, game.players.length);
  }

  /** A table is read again only if it is a new object. `Infinity` bars a point; some split must remain. */
  solve(tableOf: (player: number) => ArrayLike<number>): Split {
    this.refresh(this.root, tableOf);
    const [{ costs }, items] = [this.root.frontier, [] as number[]];
    const trace = ({ first, halves, frontier }: Part, choice: number) => {
      if (!halves) return void (items[first] = frontier.left[choice]);
      trace(halves[0], frontier.left[choice]);
      trace(halves[1], frontier.right[choice]);
    };
    trace(this.root, costs.length - 1);
    return { items, cost: costs.at(-1)! };
  }

  private refresh(part: Part, tableOf: (player: number) => ArrayLike<number>): boolean {
    if (part.halves) {
      if (!part.halves.map((half) => this.refresh(half, tableOf)).includes(true)) return false;
      part.frontier = this.combine(part.halves[0].frontier, part.halves[1].frontier, part === this.root);
      return true;
    }
    const [table, { price }] = [tableOf(part.first), this.game.players[part.first]];
    if (table === part.table) return false;
    [part.table, part.frontier] = [table, emptyFrontier()];
    for (let items = 0; items < table.length && items * price <= this.game.budget; items++)
      offer(part.frontier, items * price, table[items], items, 0);
    return true;
  }

  private combine(one: Frontier, other: Frontier, needsOnlyBest: boolean): Frontier {
    const isTotal = this.game.objective === "total";
    const reach = Math.min(this.game.budget, one.spends.at(-1)! + other.spends.at(-1)!);
    const best = new Float64Array(reach + 1).fill(Infinity);
    const [lefts, rights] = [new Int32Array(reach + 1), new Int32Array(reach + 1)];
    const { spends, costs } = other;
    for (let left = 0, last = spends.length - 1; left < one.spends.length; left++) {
      const [spent, costSoFar] = [one.spends[left], one.costs[left]];
      while (last >= 0 && spent + spends[last] > reach) last--;
      // A sum is least with the dearest affordable partner; a maximum may be as low with a cheaper one.
      for (let right = needsOnlyBest && isTotal ? Math.max(0, last) : 0; right <= last; right++) {
        const spend = spent + spends[right];
        const cost = isTotal ? costSoFar + costs[right] : Math.max(costSoFar, costs[right]);
        if (cost >= best[spend]) continue;
        best[spend] = cost;
        lefts[spend] = left;
        rights[spend] = right;
      }
    }
    const frontier = emptyFrontier();
    for (let spend = 0; spend <= reach; spend++)
      offer(frontier, spend, best[spend], lefts[spend], rights[spend]);
    return frontier;
  }
}
