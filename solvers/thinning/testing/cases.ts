/** Problems for tests and benchmarks: seeded random ones, the papers' worked examples, and SNDlib networks. */
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { buildGraph, type GraphLink } from "../../graph/graph";
import { Random } from "../../random";
import type { Problem, State } from "../problem";
import { allPaths } from "./oracle";

export interface RandomShape {
  sites?: number;
  /** Links beyond a ring; some are parallel or one-way. */
  chords?: number;
  connections?: number;
  states?: number;
  /** What a state degrades: one link, some links of one site, or up to `mostDegraded` links anywhere. */
  kind?: "link" | "site" | "general";
  mostDegraded?: number;
  /** Whether links may be lost wholly. Connections that this cuts off are exempt. */
  outages?: boolean;
  maxHops?: number;
  /** Each connection gets up to this many fixed paths. */
  fixedPaths?: number;
}

export function randomProblem(seed: number, shape: RandomShape = {}): Problem {
  const { sites = 5, chords = 3, kind = "general", mostDegraded = 3, maxHops, fixedPaths } = shape;
  const random = new Random(seed);
  const pair = () => {
    const a = random.below(sites);
    return { a, b: (a + 1 + random.below(sites - 1)) % sites };
  };
  const links: GraphLink[] = [
    ...Array.from({ length: sites }, (_, a) => ({ a, b: (a + 1) % sites })),
    ...Array.from({ length: chords }, () => ({ ...pair(), oneWay: random.below(5) === 0 })),
  ];
  const problem: Problem = {
    graph: buildGraph(sites, links),
    cost: Float64Array.from(links, () => (random.below(12) === 0 ? 0 : 1 + random.below(9))),
    connections: [],
    states: [],
    ...(maxHops === undefined ? {} : { maxHops }),
  };
  while (problem.connections.length < (shape.connections ?? 4)) {
    const { a: source, b: target } = pair();
    const connection = { source, target, volume: 1 + random.below(20) / 2 };
    const paths = allPaths(problem, connection);
    if (paths.length === 0) continue;
    const fixed = fixedPaths ? { paths: random.shuffle(paths).slice(0, fixedPaths) } : {};
    problem.connections = [...problem.connections, { ...connection, ...fixed }];
  }
  const routes = problem.connections.map((connection) => allPaths(problem, connection));
  const levels = shape.outages ? [0, 0, 0.25, 0.5, 0.75] : [0.25, 0.5, 0.6, 0.75];
  problem.states = Array.from({ length: shape.states ?? 6 }, (): State => {
    const site = random.below(sites);
    const eligible = links.flatMap(({ a, b }, link) =>
      kind !== "site" || a === site || b === site ? [link] : [],
    );
    const degraded = random
      .shuffle(eligible)
      .slice(0, kind === "link" ? 1 : 1 + random.below(mostDegraded))
      .sort((one, other) => one - other)
      .map((link) => ({ link, availability: random.pick(levels) }));
    const isLost = (arc: number) =>
      degraded.some(({ link, availability }) => link === arc >> 1 && availability === 0);
    const cutOff = routes.flatMap((paths, index) =>
      paths.every((path) => path.some(isLost)) ? [index] : [],
    );
    const owed = random.pick([1, 1, 0.9, 0.7]);
    return cutOff.length > 0 ? { degraded, owed, exempt: new Set(cutOff) } : { degraded, owed };
  });
  return problem;
}

function directed(arcs: number[][], demands: number[][], states: number[][], availability: number): Problem {
  return {
    graph: buildGraph(
      3,
      arcs.map(([a, b]) => ({ a, b, oneWay: true })),
    ),
    cost: Float64Array.from(arcs, ([, , cost]) => cost),
    connections: demands.map(([source, target, volume]) => ({ source, target, volume })),
    states: states.map((links) => ({ degraded: links.map((link) => ({ link, availability })), owed: 1 })),
  };
}

// The examples are from the companion to Pióro, Fouquet, Nace and Poss. Links keep its order, numbered from 0.

/** EC.1: thinning and rerouting cost 10/3. EC.2, with `detourCost` 100: 4. */
export function triangleExample(detourCost = 1): Problem {
  const arcs = [
    [0, 2, 1],
    [1, 2, 1],
    [0, 1, detourCost],
    [1, 0, detourCost],
  ];
  return directed(
    arcs,
    [
      [0, 2, 1],
      [1, 2, 1],
    ],
    [[0], [1]],
    0.5,
  );
}

/** EC.4: with the defaults, thinning costs 14 and the link-flow bound is 12.2. */
export function loopExample(availability = 0.25, lastCost = 10, volume = 1): Problem {
  const arcs = [
    [0, 1, 1],
    [0, 1, 1],
    [1, 0, 1],
    [1, 2, lastCost],
  ];
  return directed(arcs, [[0, 2, volume]], [[0], [1]], availability);
}

/** EC.5: with the defaults, thinning costs 4 and the link-flow bound is 3.2. */
export function parallelPairsExample(availability = 0.25, volume = 1): Problem {
  const arcs = [
    [0, 1, 1],
    [0, 1, 1],
    [1, 2, 1],
    [1, 2, 1],
  ];
  return directed(
    arcs,
    [[0, 2, volume]],
    [
      [0, 2],
      [0, 3],
      [1, 2],
      [1, 3],
    ],
    availability,
  );
}

/** Every set of 1 to `owed.length` links at one availability; a set of k links owes `owed[k − 1]`. */
export function linkSetStates(linkCount: number, availability: number, owed: readonly number[]): State[] {
  let sets: number[][] = [[]];
  return owed.flatMap((share) => {
    sets = sets.flatMap((set) => {
      const first = (set.at(-1) ?? -1) + 1;
      return Array.from({ length: linkCount - first }, (_, step) => [...set, first + step]);
    });
    return sets.map((set) => ({ degraded: set.map((link) => ({ link, availability })), owed: share }));
  });
}

/** Every way to put one link at each of the first k `levels`, for every k; each degraded link owes `drop` less. */
export function orderedStates(linkCount: number, levels: readonly number[], drop: number): State[] {
  const links = Array.from({ length: linkCount }, (_, link) => link);
  let lists: number[][] = [[]];
  return levels.flatMap(() => {
    lists = lists.flatMap((list) => links.flatMap((link) => (list.includes(link) ? [] : [[...list, link]])));
    return lists.map((list) => ({
      degraded: list
        .map((link, level) => ({ link, availability: levels[level] }))
        .sort((one, other) => one.link - other.link),
      owed: 1 - drop * list.length,
    }));
  });
}

/** The single-, double- and triple-link scenarios of Pióro, Kalesnikau and Poss. */
const SCENARIOS = {
  none: { availability: 1, owed: [] },
  SL: { availability: 0.5, owed: [1] },
  DL: { availability: 0.6, owed: [1, 0.95] },
  TL: { availability: 0.7, owed: [1, 0.95, 0.9] },
};

/** `folder` holds `sndlib/`. Links and demands are undirected; a link costs its first module's cost per unit. */
export function sndlibProblem(folder: string, name: string, scenario: keyof typeof SCENARIOS): Problem {
  const text = readFileSync(join(folder, "sndlib", `${name}.txt`), "utf8");
  const section = (title: string) =>
    text
      .split(`\n${title} (`)[1]
      .split("\n)")[0]
      .trim()
      .split("\n")
      .map((line) => line.replace(/[()]/g, " ").trim().split(/\s+/));
  const sites = section("NODES").map(([id]) => id);
  const links = section("LINKS");
  const { availability, owed } = SCENARIOS[scenario];
  return {
    graph: buildGraph(
      sites.length,
      links.map(([, a, b]) => ({ a: sites.indexOf(a), b: sites.indexOf(b) })),
    ),
    cost: Float64Array.from(links, (row) => Number(row[8]) / Number(row[7])),
    connections: section("DEMANDS")
      .map(([, a, b, , volume]) => ({
        source: sites.indexOf(a),
        target: sites.indexOf(b),
        volume: Number(volume),
      }))
      .filter(({ volume }) => volume > 0),
    states: linkSetStates(links.length, availability, owed),
  };
}
