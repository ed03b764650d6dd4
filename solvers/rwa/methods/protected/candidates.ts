/** The variables of Şeker, Bodur and Pouya: for each circuit, every candidate route on every channel. */
import { closeLink, linkOf, type Path } from "../../../graph/graph";
import { kShortestPaths } from "../../../graph/k-shortest-paths";
import { ShortestPathTree } from "../../../graph/shortest-paths";
import type { Route } from "../../problem";
import { linksBarredBy } from "../../router";
import { hopWeights, listCircuits, refuseAbove, type Circuit, type Need, type Task } from "../task";

export const TOO_LARGE = "Plan fewer channels, demands or candidate routes";

export interface Candidates {
  working: Path[];
  /** Empty for an unprotected demand. */
  protection: Path[];
  /** By working route, then protection route: whether they are as separate as the demand requires. */
  disjoint: boolean[][];
}

/**
 * The shortest disjoint pair, so that there is one; further short working routes; and as protection the
 * shortest partner of each, then further short routes.
 */
export function candidatesOf(task: Task): Candidates[] {
  const { graph, spectrum, budget } = task;
  const tree = new ShortestPathTree(graph);
  const weights = [hopWeights(task, false), hopWeights(task, true)];
  const count = task.options.candidateRoutes;
  const firstDistinct = (paths: Path[]) =>
    [...new Map(paths.map((path) => [path.join(), path])).values()].slice(0, count);
  const barredBy = (path: Path, need: Need) =>
    new Set(linksBarredBy(spectrum.fibres.routeOf(path, need.duplex), need.request, task.problem));

  return task.needs.map((need) => {
    const { source, target, shortest } = need;
    const open = weights[Number(need.duplex)];
    const short = budget.spend(100 * count * graph.linkCount)
      ? kShortestPaths(graph, source, target, open, count)
      : [];
    const working = firstDistinct([shortest[0], ...short]);
    if (shortest.length === 1) return { working, protection: [], disjoint: [] };
    const barred = working.map((path) => barredBy(path, need));
    const partners = barred.slice(1).flatMap((links) => {
      const rest = open.slice();
      for (const link of links) closeLink(rest, link);
      const partner = tree.between(source, target, rest);
      return partner ? [partner] : [];
    });
    const protection = firstDistinct([shortest[1], ...partners, ...short]);
    const disjoint = barred.map((links) =>
      protection.map((path) => !path.some((arc) => links.has(linkOf(arc)))),
    );
    return { working, protection, disjoint };
  });
}

export interface Variable {
  /** Each circuit is one of the paper's requests. */
  request: number;
  role: "working" | "protection";
  /** Its place among the candidates of its role. */
  candidate: number;
  path: Path;
  route: Route;
  channel: number;
}

export class PairModel {
  readonly variables: Variable[] = [];
  /** The variables of each. */
  readonly requests: { need: number; isProtected: boolean; working: number[]; protection: number[] }[];
  /** For each channel of a fibre that has any: the variables that take it. */
  readonly cells = new Map<number, number[]>();
  /** The weights of links used and of requests granted in (1a). */
  readonly alpha: number;
  readonly beta: number;

  constructor(
    readonly task: Task,
    private readonly candidates: readonly Candidates[],
    maxVariables: number,
  ) {
    const { spectrum, needs } = task;
    this.requests = listCircuits(task).map((need, request) => {
      const variablesOf = (role: Variable["role"]) =>
        candidates[need][role].flatMap((path, candidate) => {
          const route = spectrum.fibres.routeOf(path, needs[need].duplex);
          const added: number[] = [];
          for (let channel = 0; channel < spectrum.width; channel++)
            if (spectrum.fits(route, channel))
              added.push(this.variables.push({ request, role, candidate, path, route, channel }) - 1);
          refuseAbove(maxVariables, this.variables.length, "variables", TOO_LARGE);
          return added;
        });
      const isProtected = candidates[need].protection.length > 0;
      return { need, isProtected, working: variablesOf("working"), protection: variablesOf("protection") };
    });
    this.variables.forEach((_, index) => {
      for (const cell of this.cellsOf(index))
        this.cells
          .set(cell, this.cells.get(cell) ?? [])
          .get(cell)
          ?.push(index);
    });
    this.alpha = task.options.countOnly ? 0 : 1;
    this.beta = task.options.countOnly ? 1 : this.grantWeight();
  }

  /** Its coefficient in (1a). */
  costOf(index: number): number {
    const { path, role } = this.variables[index];
    return this.alpha * path.length - (role === "working" ? this.beta : 0);
  }

  objectiveOf(chosen: readonly number[]): number {
    return chosen.reduce((sum, index) => sum + this.costOf(index), 0);
  }

  /** The protection variables that cannot pair with a working one. */
  overlapping(working: number): number[] {
    return this.requests[this.variables[working].request].protection.filter(
      (other) => !this.canPair(working, other),
    );
  }

  /** The later variables that conflict with this one: the sets C1 to C4, each pair once. */
  conflictsAfter(index: number): Set<number> {
    const found = new Set(this.variables[index].role === "working" ? this.overlapping(index) : []);
    for (const cell of this.cellsOf(index))
      for (const other of this.cells.get(cell) ?? []) if (other > index) found.add(other);
    return found;
  }

  /** Keeps, of any set of variables, whole circuits that do not clash. A feasible set is kept entire. */
  repair(chosen: Iterable<number>): number[] {
    const byRequest = new Map<number, number[]>();
    for (const index of chosen) {
      const { request } = this.variables[index];
      byRequest.set(request, [...(byRequest.get(request) ?? []), index]);
    }
    const taken = new Set<number>();
    return [...byRequest].flatMap(([request, indices]) => {
      const { isProtected } = this.requests[request];
      if (isProtected && indices.length < 2) return [];
      const free = indices.filter((index) => !this.cellsOf(index).some((cell) => taken.has(cell)));
      for (const working of free.filter((index) => this.variables[index].role === "working")) {
        const partner = free.find(
          (index) => this.variables[index].role === "protection" && this.canPair(working, index),
        );
        if (isProtected && partner === undefined) continue;
        const kept = partner === undefined ? [working] : [working, partner];
        for (const index of kept) for (const cell of this.cellsOf(index)) taken.add(cell);
        return kept;
      }
      return [];
    });
  }

  /** `feasible` is as `repair` returns it: each working variable, then its protection. */
  circuitsOf(feasible: readonly number[]): Circuit[] {
    const circuits: Circuit[] = [];
    for (const index of feasible) {
      const { request, role, path, channel } = this.variables[index];
      if (role === "working") circuits.push({ need: this.requests[request].need, lightpaths: [] });
      circuits[circuits.length - 1].lightpaths.push({ path, channel });
    }
    return circuits;
  }

  private canPair(working: number, protection: number): boolean {
    const { request, candidate } = this.variables[working];
    return this.candidates[this.requests[request].need].disjoint[candidate][
      this.variables[protection].candidate
    ];
  }

  private cellsOf(index: number): number[] {
    const { route, channel } = this.variables[index];
    return route.map((fibre) => channel * this.task.spectrum.fibres.count + fibre);
  }

  /** Rule (5): one more request outweighs any saving of links. An unprotected one may take a single link. */
  private grantWeight(): number {
    const longest = (paths: readonly Path[]) => Math.max(0, ...paths.map(({ length }) => length));
    const least = this.requests.every(({ isProtected }) => isProtected) ? 2 : 1;
    const most = this.candidates.reduce(
      (links, { working, protection }) => Math.max(links, longest(working) + longest(protection)),
      least,
    );
    return this.requests.length * (most - least) + least + 1;
  }
}
