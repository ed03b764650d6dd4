/** Three orders in which to repair edges. Each says whether it finished, and leaves valid paths either way. */
import type { SolveControl } from "../../../../model/study";
import { enlarge, repair } from "./repair";
import { shortPathEdges } from "./short-paths";
import type { MultiflowState } from "./state";

type Method = (state: MultiflowState, control: Pick<SolveControl, "shouldStop" | "report">) => boolean;

/** §3: the capacities are revealed a bit at a time. */
const capacityScaling: Method = (state, control) => {
  const { edges } = state.problem;
  const bits = edges.reduce((most, { capacity }) => Math.max(most, capacity), 0).toString(2).length;
  for (let bit = bits - 1; bit >= 0; bit--) {
    control.report({ phase: "Placing ever smaller amounts", fraction: 1 - (bit + 1) / bits });
    state.multiplyFlow(2);
    for (let edge = 0; edge < edges.length; edge++) state.capacity[edge] *= 2;
    for (const [edge, { capacity }] of edges.entries()) {
      if (enlarge(state, edge, Math.floor(capacity / 2 ** bit), control)) continue;
      state.multiplyFlow(2 ** bit);
      return false;
    }
  }
  return true;
};

/** Our reconstruction of §7: the costs are revealed a bit at a time. The price is a power of two, and no cost is more. */
const costScaling: Method = (state, control) => {
  const { edges, price } = state.problem;
  const { cost, toll } = state;
  state.capacity.set(edges.map(({ capacity }) => capacity));
  cost.fill(1);
  for (state.price = 2; state.price <= price; state.price *= 2) {
    control.report({
      phase: "Settling ever smaller costs",
      fraction: Math.log2(state.price / 2) / Math.log2(price),
    });
    for (let edge = 0; edge < edges.length; edge++) {
      cost[edge] *= 2;
      toll[edge] *= 2;
    }
    state.remeasure();
    for (const [edge, { cost: full, capacity }] of edges.entries()) {
      if (cost[edge] === Math.ceil(full / (price / state.price))) continue;
      cost[edge]--;
      if (capacity === 0) continue;
      toll[edge]++;
      if (!repair(state, edge, control)) return false;
    }
  }
  state.price = price;
  return true;
};

/** Edges come in whole, and only once a path needs them, so the repairs see a small part of a large network. */
const edgesOnDemand: Method = (state, control) => {
  const { edges } = state.problem;
  state.stopsAtCentres = false;
  for (let wanted = shortPathEdges(state); wanted.length > 0; wanted = shortPathEdges(state)) {
    const channels = state.paths.reduce((sum, { weight }) => sum + weight / 2, 0);
    control.report({ phase: "Adding routes", objective: channels, measure: "Channels exchanged" });
    if (control.shouldStop() || !wanted.every((edge) => enlarge(state, edge, edges[edge].capacity, control)))
      return false;
  }
  state.capacity.set(edges.map(({ capacity }) => capacity));
  state.remeasure();
  return true;
};

export const METHODS: Readonly<Record<string, Method>> = {
  auto: edgesOnDemand,
  "capacity-scaling": capacityScaling,
  "cost-scaling": costScaling,
};
