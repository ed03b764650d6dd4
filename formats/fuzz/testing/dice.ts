import { randomIndex, seededRandom } from "../../../model/random";

export function diceOf(seed: number) {
  const random = seededRandom(seed);
  return {
    below: (count) => randomIndex(random, count),
    chance: (share) => random() < share,
    pick: (list) => list[randomIndex(random, list.length)],
  };
}
