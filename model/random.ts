/** A repeatable source of numbers in [0, 1). */
export type Random = () => number;

/** Mulberry32: the same sequence for the same seed on every platform. */
export function seededRandom(seed: number): Random {
  let state = seed | 0;
  return () => {
    state = (state + 0x6d2b79f5) | 0;
    let mixed = Math.imul(state ^ (state >>> 15), state | 1);
    mixed ^= mixed + Math.imul(mixed ^ (mixed >>> 7), mixed | 61);
    return ((mixed ^ (mixed >>> 14)) >>> 0) / 2 ** 32;
  };
}

/** A whole number from 0 to `count` - 1. */
export function randomIndex(random: Random, count: number): number {
  return Math.floor(random() * count);
}

/** Normally distributed, with mean 0 and deviation 1. */
export function randomNormal(random: Random): number {
  return Math.sqrt(-2 * Math.log(1 - random())) * Math.cos(2 * Math.PI * random());
}

export function shuffle(random: Random, items: { length: number; [index: number]: unknown }): void {
  for (let i = items.length - 1; i > 0; i--) {
    const j = randomIndex(random, i + 1);
    const item = items[i];
    items[i] = items[j];
    items[j] = item;
  }
}

/** Draws indices in proportion to their weights, in O(log n) each. */
export function weightedPicker(random: Random, weights: readonly number[]): () => number {
  let total = 0;
  const cumulative = Float64Array.from(weights, (weight) => (total += weight));
  return () => {
    const target = random() * total;
    let [low, high] = [0, cumulative.length - 1];
    while (low < high) {
      const middle = (low + high) >>> 1;
      if (cumulative[middle] > target) high = middle;
      else low = middle + 1;
    }
    return low;
  };
}
