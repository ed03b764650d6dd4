/** Pinned lightpaths as carriers: each keeps its route and the frequencies of its fixed channel. */
import { InputError, type Problem as InputProblem } from "../../model/errors";
import { bandStartGhz, SLOT_GHZ, type Carrier } from "../../model/flex-plan";
import { labelOf, type Demand, type Network } from "../../model/network";
import type { Reach } from "../optics/reach";
import type { Problem, Route } from "../rwa/problem";
import { legsOf, segmentsOf } from "./legs";

export interface Pins {
  carriers: Carrier[];
  /** In slots. */
  ranges: { route: Route; first: number; end: number; demand: Demand }[];
  /** By demand id. */
  gbpsOf: Map<string, number>;
  gbps: number;
  price: number;
}

/** Throws if any pin cannot be honoured. `problem.fixed` has checked their routes and channels. */
export function readPins(network: Network, problem: Problem, reach: Reach): Pins {
  const { fixed, fibres } = problem;
  const pins: Pins = { carriers: [], ranges: [], gbpsOf: new Map(), gbps: 0, price: 0 };
  const problems: InputProblem[] = [];
  const rangesOn = new Map<number, Pins["ranges"]>();
  const offsetGhz = 1000 * network.firstChannelThz - network.channelSpacingGhz / 2 - bandStartGhz(network);
  const edgeOf = (channel: number) => (offsetGhz + channel * network.channelSpacingGhz) / SLOT_GHZ;
  let next = 0;
  for (const { request, routes } of fixed.placed) {
    const { demand } = request;
    const before = pins.gbpsOf.get(demand.id) ?? 0;
    const gbps = Math.min(network.channelGbps, demand.gbps - before);
    pins.gbpsOf.set(demand.id, before + gbps);
    pins.gbps += gbps;
    for (const path of routes) {
      const { circuit, role, channel } = fixed.lightpaths[next++];
      const refuse = (cause: string) =>
        problems.push({
          place: `demand ${labelOf(demand)}`,
          message: `pinned circuit ${circuit} ${cause}. Unpin it, or change the pin or the equipment to suit`,
        });
      const route = fibres.routeOf(path, request.duplex);
      const [first, end] = [Math.floor(edgeOf(channel) + 1e-6), Math.ceil(edgeOf(channel + 1) - 1e-6)];
      const [leg] = legsOf(route, reach.fixedGridModes, request, problem, reach).sort(
        (one, other) => one.ends.length - other.ends.length || one.price - other.price,
      );
      const clash = route
        .flatMap((fibre) => rangesOn.get(fibre) ?? [])
        .find((other) => other.first < end && first < other.end);
      if (!leg) refuse("has a route on which no mode of the line rate and channel width reaches");
      else if (first < 0 || route.some((fibre) => end > fibres.channels[fibre]))
        refuse(`is on channel ${channel}, which reaches outside the slots of the flexible grid`);
      else if (clash)
        refuse(`shares a slot of the flexible grid with a pin of demand ${labelOf(clash.demand)}`);
      else {
        const range = { route, first, end, demand };
        for (const fibre of route) if (!rangesOn.get(fibre)?.push(range)) rangesOn.set(fibre, [range]);
        const firstSlots = leg.ends.map(() => first);
        const segments = segmentsOf(leg, firstSlots, request, problem, end - first);
        pins.carriers.push({ demand: demand.id, carrier: circuit, role, gbps, segments });
        pins.ranges.push(range);
        pins.price += leg.price;
      }
    }
  }
  if (problems.length > 0) throw new InputError(problems);
  return pins;
}
