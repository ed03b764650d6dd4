/** Splits a feasible support into paths (Lemma 3.6). Each crosses the star's centre once, and runs outward from it. */
import { isBeyond, type NodeFlowProblem, type Potential } from "./potential";

export interface HalfPath {
  /** Terminals. */
  from: number;
  to: number;
  /** In order of travel. */
  edges: number[];
  halves: number;
}

export function recoverPaths(
  { terminalCount, capacity, edges }: NodeFlowProblem,
  potential: Potential,
  support: readonly number[],
): HalfPath[] {
  const { branch, x } = potential;
  const left = [...support];
  const farEnd = (edge: number, node: number) => edges[edge].a + edges[edge].b - node;
  const outward = capacity.map((): number[] => []);
  const crossing: number[] = [];
  edges.forEach(({ a, b }, edge) => {
    if (support[edge] === 0) return;
    if (x[a] === 0 || isBeyond(potential, a, b)) outward[a].push(edge);
    else if (x[b] === 0 || isBeyond(potential, b, a)) outward[b].push(edge);
    else crossing.push(edge);
  });

  function walkOut(start: number): { terminal: number; walked: number[] } {
    const walked: number[] = [];
    let node = start;
    while (node >= terminalCount) {
      const edge = outward[node].find((candidate) => left[candidate] > 0);
      if (edge === undefined) throw new Error("A support does not conserve flow.");
      walked.push(edge);
      node = farEnd(edge, node);
    }
    return { terminal: node, walked };
  }

  const paths: HalfPath[] = [];
  function extend(start: number, middle: number[], end: number, amount: number): void {
    while (amount > 0) {
      const [back, on] = [walkOut(start), walkOut(end)];
      const route = [...back.walked.reverse(), ...middle, ...on.walked];
      const halves = route.reduce((least, edge) => Math.min(least, left[edge]), amount);
      for (const edge of route) left[edge] -= halves;
      paths.push({ from: back.terminal, to: on.terminal, edges: route, halves });
      amount -= halves;
    }
  }

  for (const edge of crossing) extend(edges[edge].a, [edge], edges[edge].b, support[edge]);
  outward.forEach((own, node) => {
    if (x[node] !== 0) return;
    own.sort((one, other) => branch[farEnd(one, node)] - branch[farEnd(other, node)]);
    for (const { one, other, amount } of pairOpposites(own.map((edge) => support[edge])))
      extend(farEnd(own[one], node), [own[one], own[other]], farEnd(own[other], node), amount);
  });
  return paths;
}

/** Lays amounts end to end and pairs positions half the total apart. No branch holds over half, so none meets itself. */
function pairOpposites(amounts: readonly number[]) {
  let total = 0;
  const ends = amounts.map((amount) => (total += amount));
  const half = total / 2;
  const pairs: { one: number; other: number; amount: number }[] = [];
  for (let [at, one, other] = [0, 0, 0]; at < half;) {
    while (ends[one] <= at) one++;
    while (ends[other] <= at + half) other++;
    const amount = Math.min(ends[one], ends[other] - half, half) - at;
    pairs.push({ one, other, amount });
    at += amount;
  }
  return pairs;
}
