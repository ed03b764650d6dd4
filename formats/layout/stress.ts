/**
 * Draws a connected graph so that distances follow hop counts, by stochastic gradient descent on
 * stress (Zheng, Pawar and Goodman, "Graph Drawing by Stochastic Gradient Descent"). Large graphs keep
 * only each node's distances to its nearest nodes and to some pivots, so time is linear in their size.
 */
import { seededRandom, shuffle } from "../../model/random";
import { hopsFrom, type Neighbours, type Point } from "./graph";

const ALL_PAIRS_UP_TO = 250;
const NEAREST = 24;
const PIVOTS = 40;
const ROUNDS = 30;
const FINAL_STEP = 0.05;

/** Where `node` wants to be: `hops[i]` away from `others[i]`. */
interface Pulls {
  node: number;
  others: Int32Array;
  hops: Float32Array;
}

/** One unit is one hop. The same graph always gives the same drawing. */
export function stressLayout(neighbours: Neighbours): Point[] {
  const count = neighbours.length;
  const random = seededRandom(1);
  const pivots = count > ALL_PAIRS_UP_TO ? spreadPivots(neighbours) : [];
  let diameter = 1;
  const allPulls = neighbours.map((adjacent, node): Pulls => {
    const wanted = hopsFrom(neighbours, node, pivots.length > 0 ? adjacent.length + NEAREST : count);
    for (const pivot of pivots) wanted.set(pivot.node, pivot.hops[node]);
    wanted.delete(node);
    const terms = [...wanted];
    shuffle(random, terms);
    const pulls = { node, others: new Int32Array(terms.length), hops: new Float32Array(terms.length) };
    terms.forEach(([other, hops], index) => {
      pulls.others[index] = other;
      pulls.hops[index] = hops;
      diameter = Math.max(diameter, hops);
    });
    return pulls;
  });

  const [x, y] = [0, 1].map(() => Float64Array.from(neighbours, () => random() * diameter));
  for (let round = 0; round < ROUNDS; round++) {
    const step = diameter ** 2 * (FINAL_STEP / diameter ** 2) ** (round / (ROUNDS - 1));
    shuffle(random, allPulls);
    for (const pulls of allPulls) relax(pulls, x, y, step, pivots.length > 0 ? count / PIVOTS : 1);
  }
  return neighbours.map((_, node) => [x[node], y[node]]);
}

/** A distant pivot stands for the nodes around it, up to `crowd` of them, and pulls that much harder. */
function relax(
  { node, others, hops }: Pulls,
  x: Float64Array,
  y: Float64Array,
  step: number,
  crowd: number,
): void {
  for (let i = 0; i < others.length; i++) {
    const dx = x[node] - x[others[i]];
    const dy = y[node] - y[others[i]];
    const distance = Math.sqrt(dx * dx + dy * dy) || 1e-9;
    const weight = Math.min(crowd, Math.max(1, hops[i] / 4)) / (hops[i] * hops[i]);
    const move = (Math.min(1, step * weight) * (hops[i] - distance)) / distance / 2;
    x[node] += move * dx;
    y[node] += move * dy;
  }
}

/** Each pivot is the node furthest from those before it. */
function spreadPivots(neighbours: Neighbours): { node: number; hops: Int32Array }[] {
  const toNearest = new Float64Array(neighbours.length).fill(Infinity);
  const pivots = [];
  for (let node = 0; pivots.length < PIVOTS;) {
    const hops = new Int32Array(neighbours.length);
    for (const [other, count] of hopsFrom(neighbours, node)) {
      hops[other] = count;
      toNearest[other] = Math.min(toNearest[other], count);
    }
    pivots.push({ node, hops });
    node = toNearest.indexOf(toNearest.reduce((most, count) => Math.max(most, count)));
  }
  return pivots;
}
