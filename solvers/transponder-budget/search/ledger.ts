/** Allocation with expensive evaluations, after ten Eikelder and van Amerongen. Items count from each minimum. */

export interface Player {
  /** It may get from 0 to this many items. */
  most: number;
  /** What one item takes of the budget; a whole number. */
  price: number;
  /** Its cost is never higher. */
  ceiling: number;
  /** Where known: its cost with no items is at least `from`, and an item lowers it by at most `perItem`. */
  steepest?: { from: number; perItem: number };
}

export interface Game {
  players: readonly Player[];
  budget: number;
  objective: "total" | "worst";
  assumesConvex: boolean;
}

/** A cost that can be had, and one that cannot be beaten. They differ if the run was cut short. */
export interface Point {
  value: number;
  bound: number;
}

export interface Envelope {
  lower: Float64Array;
  upper: Float64Array;
}

/** Thrown by an evaluation to end the search, which leaves what it has learnt in the ledger. */
export class Halt extends Error {}

/** Every evaluation so far, and what they imply for the other points. */
export class Ledger {
  readonly points: (Point | undefined)[][];
  private readonly envelopes: (Envelope | undefined)[] = [];

  constructor(
    readonly game: Game,
    private readonly run: (player: number, items: number) => Promise<Point>,
  ) {
    this.points = game.players.map(({ most }) => new Array<Point | undefined>(most + 1).fill(undefined));
  }

  has(player: number, items: number): boolean {
    return this.points[player][items] !== undefined;
  }

  record(player: number, items: number, point: Point): void {
    this.points[player][items] = point;
    this.envelopes[player] = undefined;
  }

  async evaluate(player: number, items: number): Promise<number> {
    if (!this.has(player, items)) this.record(player, items, await this.run(player, items));
    return this.points[player][items]!.value;
  }

  /** The same object until the player is evaluated again. */
  envelope(player: number): Envelope {
    const { players, assumesConvex } = this.game;
    const bounds = assumesConvex ? convexEnvelope : monotoneEnvelope;
    return (this.envelopes[player] ??= bounds(this.points[player], players[player]));
  }

  /** Differences this small are rounding. */
  get noise(): number {
    return 1e-12 * this.game.players.reduce((sum, { ceiling }) => sum + ceiling, 0);
  }
}

export function spentOn({ players }: Game, split: readonly number[]): number {
  return players.reduce((sum, { price }, player) => sum + price * split[player], 0);
}

/** §2.1, which holds for any cost that never rises, tightened by the player's steepest descent. */
export function monotoneEnvelope(
  points: readonly (Point | undefined)[],
  { ceiling, steepest }: Player,
): Envelope {
  const [lower, upper] = [new Float64Array(points.length), new Float64Array(points.length)];
  for (let items = 0, least = ceiling; items < points.length; items++)
    upper[items] = least = Math.min(least, points[items]?.value ?? least);
  for (let items = points.length - 1, most = 0; items >= 0; items--) {
    most = Math.max(most, points[items]?.bound ?? 0);
    lower[items] = Math.min(most, upper[items]);
  }
  if (steepest)
    for (let items = 0, floor = steepest.from; items < points.length; items++) {
      lower[items] = Math.min(upper[items], Math.max(lower[items], floor));
      floor = lower[items] - steepest.perItem;
    }
  return { lower, upper };
}

/** §2.2: chords bound from above, and their extensions from below. Kept within the monotone bounds on any curve. */
export function convexEnvelope(points: readonly (Point | undefined)[], player: Player): Envelope {
  const { lower, upper } = monotoneEnvelope(points, player);
  const known = points.flatMap((point, items) => (point ? [{ items, value: point.value }] : []));
  if (!points[0]) known.unshift({ items: 0, value: player.ceiling });
  const chord = (first: number, items: number) => {
    const [from, to] = [known[first], known[first + 1]];
    return from.value + ((to.value - from.value) * (items - from.items)) / (to.items - from.items);
  };
  // The ceiling is no evaluation, so it starts a chord that bounds from above only.
  const firstEvaluated = points[0] ? 0 : 1;
  for (let items = 0, left = 0; items < points.length; items++) {
    if (known[left + 1]?.items === items) left++;
    if (points[items]) continue;
    if (left + 1 < known.length)
      upper[items] = Math.max(lower[items], Math.min(upper[items], chord(left, items)));
    const fromLeft = left > firstEvaluated ? chord(left - 1, items) : 0;
    const fromRight = left + 2 < known.length ? chord(left + 1, items) : 0;
    lower[items] = Math.min(upper[items], Math.max(lower[items], fromLeft, fromRight));
  }
  return { lower, upper };
}
