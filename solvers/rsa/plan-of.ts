/** From the assignment to the plan that is stored: traffic on carriers, the cheapest modes that serve, and what is blocked. */
import type { Carrier } from "../../model/flex-plan";
import { groupBy } from "../../model/group-by";
import { indexById, type Network } from "../../model/network";
import type { Blocked, Plan } from "../../model/plan";
import { weightOf } from "../graph/graph";
import { linkLabeller, listOf } from "../rwa/labels";
import { passesVias } from "../rwa/limits";
import type { Assignment, Placed } from "./assignment";
import type { Layout } from "./layouts";
import { segmentsOf, type Leg } from "./legs";
import type { FlexProblem, FlexRequest } from "./problem";
import type { Refusal } from "./routability";

export interface Outcome {
  plan: Plan;
  gbpsCarried: number;
  slotsUsed: number;
  cost: number;
}

/** Slides every carrier down as far as it goes, on its shortest routing where that has room and is no worse. */
export function tidy(assignment: Assignment, routings: readonly Layout[][][]): void {
  const limit = assignment.problem.options.objective === "least-spectrum" ? assignment.cellsUsed() : Infinity;
  for (const carrier of assignment.carriers.toSorted((one, other) => one.firsts[0] - other.firsts[0])) {
    const { request, layout: current } = carrier;
    assignment.remove(carrier);
    const needed = Math.min(current.steps, assignment.missing[request]);
    if (needed <= 0) continue;
    const direct = routings[request][0].findLast(
      ({ steps, price }) => steps >= needed && price <= current.price,
    );
    for (const layout of direct ? [direct, current] : [current]) {
      const firsts = assignment.lowestFits(layout, limit);
      if (!firsts) continue;
      assignment.place({ request, layout, firsts });
      break;
    }
  }
}

export function outcomeOf(
  assignment: Assignment,
  routings: readonly Layout[][][],
  refused: readonly Refusal[],
  network: Network,
): Outcome {
  const { problem } = assignment;
  const { pins, options } = problem;
  const carriers = [...pins.carriers];
  const demands = indexById(network.demands);
  const circuitsIn = (gbps: number) => Math.max(1, Math.ceil(gbps / network.channelGbps - 1e-9));
  const blocked: Blocked[] = refused.map((refusal) => ({
    ...refusal,
    circuits: circuitsIn(demands.get(refusal.demand)!.gbps - (pins.gbpsOf.get(refusal.demand) ?? 0)),
  }));
  const byRequest = groupBy(assignment.carriers, ({ request }) => request);
  const explain = spectrumExplainer(assignment, network);
  let [cost, gbpsCarried] = [pins.price, pins.gbps];
  problem.requests.forEach((request, index) => {
    const pinned = problem.fixed.numbers.get(request.demand.id);
    let [left, number] = [request.gbps, 0];
    for (const placed of (byRequest.get(index) ?? []).sort(
      (one, other) => other.layout.steps - one.layout.steps,
    )) {
      if (left <= 1e-9 * request.gbps) break;
      const gbps = Math.min(left, ...placed.layout.legs.map(({ mode }) => mode.gbps));
      while (pinned?.has(number)) number++;
      const made = carriersOf(placed, request, number++, gbps, problem);
      carriers.push(...made.carriers);
      cost += made.price;
      gbpsCarried += gbps;
      left -= gbps;
    }
    if (left > 1e-9 * request.gbps)
      blocked.push({
        demand: request.demand.id,
        circuits: circuitsIn(left),
        reason: "no-spectrum",
        detail: explain(routings[index][0]),
      });
  });
  const position = new Map(network.demands.map(({ id }, index) => [id, index]));
  const byDemand = (one: { demand: string }, other: { demand: string }) =>
    position.get(one.demand)! - position.get(other.demand)!;
  carriers.sort((one, other) => byDemand(one, other) || one.carrier - other.carrier);
  const slotsUsed = carriers
    .flatMap(({ segments }) => segments)
    .reduce((most, { firstSlot, slots }) => Math.max(most, firstSlot + slots), 0);
  const flex = { carriers, ...(options.slots !== undefined && { slots: options.slots }) };
  return { plan: { lightpaths: [], blocked: blocked.sort(byDemand), flex }, gbpsCarried, slotsUsed, cost };
}

function carriersOf(
  { layout, firsts }: Placed,
  request: FlexRequest,
  carrier: number,
  gbps: number,
  problem: FlexProblem,
) {
  const firstSlots = firsts.map((cell) => cell * problem.slotsPerCell);
  const lengthOf = ({ route }: Leg) =>
    passesVias(route, request, problem) ? weightOf(route, problem.lengths) : Infinity;
  const legs = layout.legs
    .map((leg) => ({
      leg: cheapestServing(leg, gbps, request, problem),
      slots: firstSlots.splice(0, leg.ends.length),
    }))
    .sort((one, other) => lengthOf(one.leg) - lengthOf(other.leg));
  const carriers = legs.map(({ leg, slots }, index): Carrier => ({
    demand: request.demand.id,
    carrier,
    role: index === 0 ? "working" : "protection",
    gbps,
    segments: segmentsOf(leg, slots, request, problem),
  }));
  return { carriers, price: legs.reduce((sum, { leg }) => sum + leg.price, 0) };
}

/** The search takes the fastest mode of each width, but a part-filled carrier may do with a cheaper one. */
function cheapestServing(leg: Leg, gbps: number, request: FlexRequest, { reach, fibres }: FlexProblem): Leg {
  const { route, ends } = leg;
  const links = fibres.linksOf(route, request.duplex);
  return reach.modes.reduce((best, mode) => {
    const price = 2 * mode.price + (ends.length - 1) * reach.regeneratorPrice(mode);
    const serves =
      price < best.price &&
      mode.gbps >= gbps &&
      mode.slots <= leg.mode.slots &&
      ends.every((end, index) => weightOf(links.slice(ends[index - 1] ?? 0, end), mode.strain) <= 1);
    return serves ? { route, mode, ends, price } : best;
  }, leg);
}

/** Names the links of a demand's shortest routing that have no gap wide enough for its narrowest mode. */
function spectrumExplainer(assignment: Assignment, network: Network): (layouts: readonly Layout[]) => string {
  const { links, fibres } = assignment.problem;
  const labelOf = linkLabeller(network);
  return (layouts) => {
    const full = layouts[layouts.length - 1].pieces.flatMap((piece) =>
      piece.fibres.filter((fibre) => assignment.lowestFit({ fibres: [fibre], cells: piece.cells }) < 0),
    );
    const labels = [...new Set(fibres.linksOf(full, false))].map((link) => labelOf(links[link]));
    const cause = labels.length > 0 ? `; the shortest is full on ${listOf(labels)}` : "";
    return `No route tried has enough adjacent slots free throughout${cause}`;
  };
}
