import type { FlexPlan, Segment } from "../../model/flex-plan";
import { groupBy } from "../../model/group-by";
import type { Demand } from "../../model/network";
import { linkOf, type Path } from "../graph/graph";
import { requestOf, type Request } from "./route-search";
import { pathOf, type Topology } from "./topology";

export interface LitSegment extends Omit<Segment, "links"> {
  path: Path;
}

export interface CarrierRoute {
  /** Through all its segments. */
  path: Path;
  segments: LitSegment[];
}

/** A carrier with the one that protects it. */
export interface CarrierPair {
  /** Its demand's place in `network.demands`. */
  demand: number;
  number: number;
  request: Request;
  gbps: number;
  working: CarrierRoute;
  protection: CarrierRoute | null;
}

/** Null unless the links are all built and lead from the demand's `a` to its `b`. */
export function routeOfCarrier(
  topology: Topology,
  demand: Demand,
  segments: readonly Segment[],
): CarrierRoute | null {
  const path = pathOf(
    topology,
    demand,
    segments.flatMap(({ links }) => links),
  );
  if (!path) return null;
  const rest = [...path];
  return {
    path,
    segments: segments.map(({ links, ...slots }) => ({ ...slots, path: rest.splice(0, links.length) })),
  };
}

/** `slots` is by link. */
export function fitsIn(slots: Int32Array, segment: LitSegment): boolean {
  return segment.path.every((arc) => segment.firstSlot + segment.slots <= slots[linkOf(arc)]);
}

/** In the order of restoration: by priority, then as the demands are listed, then by number. */
export function carriersOfPlan(topology: Topology, { carriers }: FlexPlan): CarrierPair[] {
  const { demands } = topology.network;
  const byDemand = groupBy(carriers, ({ demand }) => demand);
  const priorityOf = ({ demand }: CarrierPair) => demands[demand].priority ?? 0;
  return demands
    .flatMap((demand, index) => {
      const own = byDemand.get(demand.id);
      if (!own) return [];
      const request = requestOf(topology, demand);
      return [...groupBy(own, ({ carrier }) => carrier)].map(([number, pair]): CarrierPair => {
        const [working, protection] = ["working", "protection"].map((role) => {
          const carrier = pair.find((candidate) => candidate.role === role);
          return carrier ? routeOfCarrier(topology, demand, carrier.segments) : null;
        });
        if (!working)
          throw new Error(`A carrier of demand ${demand.id} has no working route in the network.`);
        return { demand: index, number, request, gbps: pair[0].gbps, working, protection };
      });
    })
    .sort(
      (one, other) =>
        priorityOf(other) - priorityOf(one) || one.demand - other.demand || one.number - other.number,
    );
}
