/** The network as the paper wants it: a node for each group, whole positive costs, and a price of 2^μ. */
import { InputError } from "../../../model/errors";
import { costOf } from "../../../model/network";
import type { StudyInput } from "../../../model/study";
import { spareChannels } from "../../spare-channels";
import { decimalScale } from "../../submodular/whole-costs";
import { groupCountOf, readTerminals, twoWayLinks, type Terminal } from "../terminals";
import type { LinkHeadroomOptions } from "./description";
import type { Limit } from "./details";
import type { Edge, PricedProblem } from "./methods/state";

export { isWholeAt } from "../../submodular/whole-costs";

/** Decimals are kept until the dearest link has this many units. */
const MOST_UNITS = 1e6;
/** Leaves room below 2⁵³ for halves, and for sums of a few lengths. */
const MOST_PRICE = 2 ** 48;

export interface ModelEdge extends Edge {
  limit: Limit;
  /** As the planner gave it. Infinity for uncapped ports, whose `capacity` is merely more than can be used. */
  channels: number;
  /** In cost units, before zero costs are made positive. */
  units: number;
}

export interface HeadroomModel extends PricedProblem {
  /** The links, then an edge from its group's node to each data centre's site. */
  edges: ModelEdge[];
  dataCentres: Terminal[];
  costScale: number;
  /** The planner's price in cost units or, without one, a price at which all that fits is worth carrying. */
  unitPrice: number;
  /** So many of `cost` make one cost unit. */
  weight: number;
}

export function buildModel({ network, basis, options }: StudyInput<LinkHeadroomOptions>): HeadroomModel {
  const [dataCentres, links, spareOf] = [
    readTerminals(network),
    twoWayLinks(network),
    spareChannels(network, basis),
  ];
  const [spare, costs] = [links.map(spareOf), links.map(costOf)];
  const { costScale, units, unitPrice, weight, price } = chooseUnits(costs, spare, options.price);
  const nodeOf = new Map(network.sites.map(({ id }, node) => [id, node]));
  const linkEdges = links.map(({ id, a, b }, link): ModelEdge => ({
    limit: { kind: "link", id },
    a: nodeOf.get(a)!,
    b: nodeOf.get(b)!,
    channels: spare[link],
    capacity: spare[link],
    units: units[link],
    cost: weight * units[link] || 1,
  }));
  const portEdges = dataCentres.map(({ site, group, ports }): ModelEdge => {
    const node = nodeOf.get(site)!;
    const usable = linkEdges.reduce(
      (sum, { a, b, capacity }) => (a === node || b === node ? sum + capacity : sum),
      0,
    );
    return {
      limit: { kind: "ports", id: site },
      a: nodeOf.size + group,
      b: node,
      channels: ports,
      capacity: Math.min(ports, usable + 1),
      units: 0,
      // Every route takes two of these, so they absorb the rise of the price to a power of two.
      cost: (price - weight * unitPrice) / 2,
    };
  });
  const terminals = Array.from({ length: groupCountOf(dataCentres) }, (_, group) => nodeOf.size + group);
  const edges = [...linkEdges, ...portEdges];
  return {
    nodeCount: nodeOf.size + terminals.length,
    edges,
    terminals,
    price,
    dataCentres,
    costScale,
    unitPrice,
    weight,
  };
}

function chooseUnits(costs: readonly number[], spare: readonly number[], givenPrice: number | undefined) {
  const dearest = costs.reduce((most, cost) => Math.max(most, cost), 0);
  const unitsAt = (costScale: number) => {
    const units = costs.map((cost) => Math.round(cost * costScale));
    // Half a channel more is one path in the covering, which changes each link's load by at most one.
    const ample = 2 * units.reduce((sum, each) => sum + each, 0) + 1;
    const unitPrice = givenPrice === undefined ? ample : Math.round(givenPrice * costScale);
    // §1: costless links cost 1, and all their channels together less than half a unit.
    const weight = 2 * units.reduce((sum, each, link) => (each === 0 ? sum + spare[link] : sum), 1);
    const least = weight * Math.max(unitPrice + 1, Math.round(dearest * costScale));
    let price = 4;
    while (price < least) price *= 2;
    return { costScale, units, unitPrice, weight, price };
  };
  if (unitsAt(1).price > MOST_PRICE)
    throw new InputError(
      "The links' costs or the earnings are too large to add exactly. Give them in a larger unit.",
    );
  const isAllowed = (scale: number) =>
    scale <= 1e12 && dearest * scale <= MOST_UNITS && unitsAt(scale).price <= MOST_PRICE;
  return unitsAt(decimalScale([...costs, givenPrice ?? 0], isAllowed));
}
