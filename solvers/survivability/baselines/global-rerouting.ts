/**
 * Complete rerouting: a multicommodity flow per failure on shared channels, by generating paths. Prices of the
 * links give a Lagrangian bound in every round. Whole channels come from rounding the flows.
 */
import { InputError } from "../../../model/errors";
import { closeLink, linkOf, weightOf, type Path, type Weights } from "../../graph/graph";
import { ShortestPathTree } from "../../graph/shortest-paths";
import { withProgram } from "../../lp/program";
import { generateColumns, shareOf } from "../generation";
import { routingWeights } from "../problem";
import type { Flow, Problem, Scheme } from "../scheme";

/** The plan stores a route for each connection in each failure. */
const MAX_ROUTES = 150_000;

/** State 0 is the intact network, state `f + 1` failure `f`. */
type StateFlow = Flow & { state: number };

/** Rounds down, then sends each channel left over where it adds least to what any state needs. */
function roundFlows(
  { graph, cost, capacity, connections }: Problem,
  states: Weights[],
  flows: StateFlow[],
  fixed: boolean,
): StateFlow[] {
  const tree = new ShortestPathTree(graph);
  const loads = states.map(() => new Float64Array(graph.linkCount));
  const peak = new Float64Array(graph.linkCount);
  const owed = new Map<number, number>();
  const whole = new Map<string, StateFlow>();
  const place = (flow: StateFlow) => {
    for (const link of flow.path.map(linkOf))
      peak[link] = Math.max(peak[link], (loads[flow.state][link] += flow.channels));
    const key = `${flow.state} ${flow.connection} ${flow.path.join()}`;
    whole.set(key, { ...flow, channels: flow.channels + (whole.get(key)?.channels ?? 0) });
  };
  for (const flow of flows) {
    const [key, channels] = [
      flow.state * connections.length + flow.connection,
      Math.floor(flow.channels + 1e-6),
    ];
    owed.set(key, (owed.get(key) ?? connections[flow.connection].volume) - channels);
    if (channels > 0) place({ ...flow, channels });
  }
  for (const [key, channels] of owed)
    for (let left = channels; left > 0; left--) {
      const [state, connection] = [Math.floor(key / connections.length), key % connections.length];
      const { source, target, route } = connections[connection];
      const weights = states[state].map((weight, arc) => {
        const [link, load] = [linkOf(arc), loads[state][linkOf(arc)]];
        return (
          1e-3 * weight +
          (load < peak[link] ? 0 : cost[link]) +
          (load + 1 > capacity[link] ? 1e6 * weight : 0)
        );
      });
      place({
        state,
        connection,
        channels: 1,
        path: fixed && state === 0 ? route : tree.between(source, target, weights)!,
      });
    }
  return [...whole.values()];
}

export const scheme: Scheme = async ({ problem, options }, control) => {
  const { graph, cost, capacity, connections, failures } = problem;
  if (connections.length * failures.length > MAX_ROUTES)
    throw new InputError(
      "This network is too large for global rerouting, which stores every route for every failure. Choose shared backup paths.",
    );
  const [tree, fixed] = [new ShortestPathTree(graph), options.routing === "fixed"];
  const states = [[], ...failures.map(({ links }) => links)].map((down) => {
    const weights = routingWeights(cost);
    for (const link of down) closeLink(weights, link);
    return weights;
  });
  const bySource = [...connections.entries()].sort(([, one], [, other]) => one.source - other.source);
  function* cheapestPaths(state: number, weights: Weights): Generator<[number, Path]> {
    let root = -1;
    for (const [index, { source, target, route, exempt }] of bySource) {
      if (exempt.has(state - 1)) continue;
      if (root !== source) tree.from((root = source), weights);
      yield [index, fixed && state === 0 ? route : tree.path(target)!];
    }
  }
  const columns: StateFlow[] = states.flatMap((weights, state) =>
    Array.from(cheapestPaths(state, weights), ([connection, path]) => ({
      state,
      connection,
      path,
      channels: connections[connection].volume,
    })),
  );
  let flows = [...columns];
  let bound = connections.reduce(
    (sum, { volume, route }) => route.reduce((total, arc) => total + volume * cost[linkOf(arc)], sum),
    0,
  );

  await withProgram("minimize", (master) => {
    const stride = graph.linkCount + connections.length;
    const demandRow = (state: number, connection: number) => state * stride + graph.linkCount + connection;
    master.addRows(
      states.flatMap((_, state) => [
        ...Array.from(cost, () => ({ lower: 0 })),
        ...connections.map(({ volume, exempt }) => ({
          lower: exempt.has(state - 1) ? 0 : volume,
          upper: volume,
        })),
      ]),
    );
    const overflowCost = 1e3 * (cost.reduce((sum, each) => sum + each, 0) || 1);
    master.addColumns(
      [...cost].flatMap((price, link) => {
        const entries = {
          lower: 0,
          indices: states.map((_, state) => state * stride + link),
          values: states.map(() => 1),
        };
        return [
          { ...entries, cost: price, upper: capacity[link] },
          { ...entries, cost: overflowCost },
        ];
      }),
    );
    const add = (fresh: StateFlow[]) =>
      master.addColumns(
        fresh.map(({ state, connection, path }) => ({
          cost: 0,
          lower: 0,
          indices: [demandRow(state, connection), ...path.map((arc) => state * stride + linkOf(arc))],
          values: [1, ...path.map(() => -1)],
        })),
      );
    const first = add(columns);
    return generateColumns(master, shareOf(control, 0.9), ({ objective, values, duals }) => {
      flows = columns.flatMap((flow, at) =>
        values[first + at] > 1e-9 ? { ...flow, channels: values[first + at] } : [],
      );
      const fresh: StateFlow[] = [];
      const paid = new Float64Array(graph.linkCount);
      let value = 0;
      states.forEach((weights, state) => {
        const prices = weights.map((_, arc) => Math.max(0, duals[state * stride + linkOf(arc)]));
        paid.forEach((_, link) => (paid[link] += prices[2 * link]));
        // The trace of cost keeps paths short where links have no price.
        for (const [connection, path] of cheapestPaths(
          state,
          prices.map((price, arc) => price + 1e-11 * weights[arc]),
        )) {
          const price = weightOf(path, prices);
          value += connections[connection].volume * price;
          if (price < duals[demandRow(state, connection)] - 1e-6)
            fresh.push({ state, connection, path, channels: 0 });
        }
      });
      paid.forEach((price, link) => {
        if (capacity[link] < Infinity) value -= capacity[link] * Math.max(0, price - cost[link]);
      });
      bound = Math.max(bound, value);
      control.report({ phase: "Rerouting each failure", bound, ...(options.fractional && { objective }) });
      for (const flow of fresh) columns.push(flow);
      if (fresh.length > 0) add(fresh);
      return fresh.length > 0;
    });
  });

  const byState = states.map((): Flow[] => []);
  for (const { state, ...flow } of options.fractional ? flows : roundFlows(problem, states, flows, fixed))
    byState[state].push(flow);
  return {
    design: { rule: "rerouting", stubRelease: true, flows: byState[0], reroutings: byState.slice(1) },
    bound,
  };
};
