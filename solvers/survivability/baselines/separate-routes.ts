/**
 * No protection, and dedicated 1+1: each connection takes its cheapest route, or pair of routes, on its own.
 * Within installed channels the largest go first. The bound is their cost with unlimited channels.
 */
import { Budget } from "../../budget";
import { DisjointPairFinder } from "../../graph/disjoint-pair";
import { closeLink, linkOf, weightOf, type Path, type Weights } from "../../graph/graph";
import { RiskDisjointPairFinder } from "../../graph/risk-disjoint-pair";
import { Risks } from "../../graph/risks";
import { ShortestPathTree } from "../../graph/shortest-paths";
import { TargetTrees } from "../../graph/target-trees";
import { routingWeights } from "../problem";
import type { Connection, Flow, Scheme } from "../scheme";

const RISK_SEARCHES = 500;

export const scheme: Scheme = ({ problem, options }, control) => {
  const { graph, cost, failures, connections } = problem;
  const [tree, pairs] = [new ShortestPathTree(graph), new DisjointPairFinder(graph)];
  const [toTarget, budget] = [new TargetTrees(graph), new Budget(control).atLeast()];
  const open = routingWeights(cost);
  const apart = failures.some(({ site }) => site !== undefined) ? "site" : "link";
  const [protects, fixed] = [options.scheme !== "none", options.routing === "fixed"];
  const failuresOn = Array.from(cost, (): number[] => []);
  failures.forEach(({ links }, failure) => links.forEach((link) => failuresOn[link].push(failure)));
  const costOf = (paths: Path[]) => paths.flat().reduce((sum, arc) => sum + cost[linkOf(arc)], 0);

  function withBackup({ source, target, exempt }: Connection, path: Path, weights: Weights) {
    const left = weights.slice();
    for (const failure of new Set(path.flatMap((arc) => failuresOn[linkOf(arc)])))
      if (!exempt.has(failure)) for (const link of failures[failure].links) closeLink(left, link);
    const backup = tree.between(source, target, left);
    return backup && [path, backup];
  }
  const cheapestPair = ({ source, target }: Connection, weights: Weights) =>
    pairs
      .find(source, toTarget.to(target, weights), weights, apart)
      ?.sort((one, other) => weightOf(one, weights) - weightOf(other, weights));

  function routesOf(connection: Connection, weights: Weights): Path[] | null {
    const { source, target, route, exempt } = connection;
    if (!protects) {
      const path = fixed ? route : tree.between(source, target, weights);
      return path && [path];
    }
    if (fixed) return withBackup(connection, route, weights);
    const pair = cheapestPair(connection, weights);
    if (!pair) return null;
    const routes = withBackup(connection, pair[0], weights) ?? withBackup(connection, pair[1], weights);
    if (routes) return routes;
    const groups = failures.flatMap(({ links }, failure) =>
      failure < graph.linkCount || exempt.has(failure) ? [] : { links, sites: [] },
    );
    const found = new RiskDisjointPairFinder(graph, new Risks(graph, groups)).find(
      source,
      target,
      weights,
      control.shouldStop() ? 10 : RISK_SEARCHES,
    );
    return typeof found === "string" ? null : found;
  }

  const free = problem.capacity.slice();
  const [flows, unprotected]: [Flow[], number[]] = [[], []];
  let bound = 0;
  for (const [index, connection] of [...connections.entries()].sort(
    ([, one], [, other]) => other.volume - one.volume,
  )) {
    const { volume, route } = connection;
    budget.require((protects ? 4 : 1) * graph.linkCount);
    const cheapest = routesOf(connection, open);
    if (!cheapest) unprotected.push(index);
    let routes = cheapest ?? [route];
    bound += volume * costOf(cheapest && protects && !fixed ? cheapestPair(connection, open)! : routes);
    if (cheapest && routes.flat().some((arc) => free[linkOf(arc)] < volume))
      routes =
        routesOf(
          connection,
          open.map((weight, arc) => (free[linkOf(arc)] < volume ? Infinity : weight)),
        ) ?? routes;
    for (const arc of routes.flat()) free[linkOf(arc)] -= volume;
    flows.push({
      connection: index,
      path: routes[0],
      channels: volume,
      backups: routes.slice(1).map((path) => ({ path })),
    });
  }
  return Promise.resolve({ design: { rule: protects ? "dedicated" : "none", flows, unprotected }, bound });
};
