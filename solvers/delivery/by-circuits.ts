/** The planner's problem as a generalised independent flow, solved by circuit cancelling. */
import type { Solution, SolveControl } from "../../model/study";
import { mostSupply, supplyRule } from "../feeds/read";
import { directSum, fixed, negated, oracleOf } from "../submodular/families";
import { RATIONALS } from "../submodular/numbers";
import { nodesUpTo } from "../submodular/oracle";
import { convertRule } from "../submodular/rules";
import type { Delivery, DeliveryDetails } from "./details";
import { decimal, fractionText, less, max, ONE, rational, sub, toNumber, ZERO } from "./gains/fractions";
import { sidesOf, type Flow, type GainNetwork } from "./gains/network";
import { approximate, firstFlow, solveExactly, type Watch } from "./gains/optimise";
import type { Scaling } from "./gains/scaling";
import type { DeliveryProblem } from "./problem";

/**
 * Arcs are the hops, then one from each source's own node to its site. Supplies must be a base, so each such node
 * offers its full share, and discards what is not used through a free loop.
 */
function gainNetworkOf(problem: DeliveryProblem): GainNetwork {
  const { sites, siteIndex, hops, sources, sinks, mostUseful } = problem;
  const total = Math.min(mostSupply(problem), mostUseful);
  const nodes = sources.map((_, source) => sites.length + source);
  const arcs = [
    ...hops.map(({ from, to, exactGain, cost, capacity }) => ({
      from,
      to,
      gain: exactGain,
      cost: decimal(cost),
      capacity: rational(capacity),
    })),
    ...sources.map(({ site, price }, source) => ({
      from: nodes[source],
      to: siteIndex.get(site)!,
      gain: ONE,
      cost: decimal(price),
      capacity: rational(total),
    })),
    ...nodes.map((node) => ({
      from: node,
      to: node,
      gain: rational(1, 2),
      cost: ZERO,
      capacity: rational(2 * total),
    })),
  ];
  const needs = sinks.map(({ channels }) => rational(channels));
  return {
    size: sites.length + nodes.length,
    arcs,
    sources: { nodes, oracle: oracleOf(RATIONALS, convertRule(supplyRule(problem, total), RATIONALS.from)) },
    sinks: { nodes: sinks.map(({ site }) => siteIndex.get(site)!), oracle: fixed(RATIONALS, needs) },
  };
}

function withEveryNodeASource({ size, arcs, sources, sinks }: GainNetwork): GainNetwork {
  const blocks = sinks ? [sources, { nodes: sinks.nodes, oracle: negated(sinks.oracle) }] : [sources];
  return { size, arcs, sources: { nodes: nodesUpTo(size), oracle: directSum(RATIONALS, size, blocks) } };
}

function deliveryOf(problem: DeliveryProblem, network: GainNetwork, flow: Flow, scaling: Scaling): Delivery {
  const { sites, hops, sources, sinks } = problem;
  const { proof } = scaling;
  const received = sidesOf(network, flow.entries())[1].amounts;
  const isSome = ({ amount }: { amount: string }) => amount !== "0";
  return {
    sent: hops
      .map(({ link, forward }, hop) => ({ link, forward, amount: fractionText(flow[hop]) }))
      .filter(isSome),
    supplied: sources.map(({ site }, source) => ({ site, amount: fractionText(flow[hops.length + source]) })),
    short: sinks
      .map(({ site, channels }, sink) => ({
        site,
        amount: fractionText(sub(rational(channels), received[sink])),
      }))
      .filter(isSome),
    value: fractionText(scaling.cost),
    proof: proof && {
      bound: fractionText(max(ZERO, proof.bound)),
      prices: sites.map((site, node) => ({ site, amount: fractionText(proof.prices[node]) })),
    },
  };
}

export function solveByCircuits(
  problem: DeliveryProblem,
  method: Exclude<DeliveryDetails["method"], "lp">,
  within: number,
  control: Pick<SolveControl, "shouldStop" | "report">,
): Solution<DeliveryDetails> {
  const plain = gainNetworkOf(problem);
  const network = method === "submodular" ? withEveryNodeASource(plain) : plain;
  const shouldStop = () => control.shouldStop();
  const boundOf = ({ proof }: Scaling) => (proof ? toNumber(max(ZERO, proof.bound)) : null);
  const isProven = ({ proof, cost }: Scaling) => proof !== null && !less(max(ZERO, proof.bound), cost);

  control.report({ phase: "Finding a first delivery" });
  const first = firstFlow(network, { shouldStop });
  const steps = { ...first.scaling.counts };
  if (first.scaling.cost.num > 0n) {
    const delivery = isProven(first.scaling) ? deliveryOf(problem, plain, first.flow, first.scaling) : null;
    const status = delivery ? "infeasible" : "unknown";
    return { status, objective: null, bound: null, plan: null, details: { method, delivery, steps } };
  }

  const watch: Watch = {
    shouldStop,
    report: (scaling) =>
      control.report({
        phase: "Lowering the cost",
        measure: "Cost",
        objective: toNumber(scaling.cost),
        bound: boundOf(scaling) ?? undefined,
      }),
  };
  const best =
    method === "approximate"
      ? approximate(network, first.flow, decimal(within), watch)
      : solveExactly(network, first.flow, watch);
  for (const key of ["phases", "circuits", "purifications"] as const) steps[key] += best.counts[key];
  return {
    status: isProven(best) ? "optimal" : "feasible",
    objective: toNumber(best.cost),
    bound: boundOf(best),
    plan: null,
    details: { method, delivery: deliveryOf(problem, plain, best.flow, best), steps },
  };
}
