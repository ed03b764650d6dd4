import { byId } from "./lookup";
import type { Network } from "./network";
import type { Lightpath, Plan } from "./plan";

export interface ChannelUse {
  lightpath: Lightpath;
  /** `forward` is from the link's `a` to its `b`. */
  direction: "both" | "forward" | "backward";
}

/** What each link carries, by link id. */
export function channelUses(network: Network, lightpaths: readonly Lightpath[]): Map<string, ChannelUse[]> {
  const [links, demands] = [byId(network.links), byId(network.demands)];
  const uses = new Map<string, ChannelUse[]>();
  for (const lightpath of lightpaths) {
    const demand = demands.get(lightpath.demand);
    let site = demand?.a;
    for (const id of lightpath.links) {
      const link = links.get(id);
      if (!link) continue;
      const forward = link.a === site;
      site = forward ? link.b : link.a;
      if (!uses.has(id)) uses.set(id, []);
      uses
        .get(id)!
        .push({ lightpath, direction: !demand?.oneWay ? "both" : forward ? "forward" : "backward" });
    }
  }
  return uses;
}

/** Spectrum held along some links: by a lightpath, or by one segment of a carrier. */
export interface Band {
  demand: string;
  /** The number of the circuit or carrier. */
  circuit: number;
  role: Lightpath["role"];
  links: string[];
  /** In channels, or in slots on the flexible grid. */
  first: number;
  width: number;
  /** On the flexible grid. */
  carrier?: { mode: string; gbps: number };
}

export interface BandUse {
  band: Band;
  /** `forward` is from the link's `a` to its `b`. */
  direction: "both" | "forward" | "backward";
}

export type LitPlan = Pick<Plan, "lightpaths" | "flex">;

/** Each lightpath or carrier as its bands, in order from the demand's `a`. */
export function bandsOf({ lightpaths, flex }: LitPlan): Band[][] {
  if (!flex) return lightpaths.map(({ channel, ...rest }) => [{ ...rest, first: channel, width: 1 }]);
  return flex.carriers.map(({ demand, carrier, role, gbps, segments }) =>
    segments.map(({ links, mode, firstSlot, slots }) => ({
      demand,
      circuit: carrier,
      role,
      links,
      first: firstSlot,
      width: slots,
      carrier: { mode, gbps },
    })),
  );
}

/** Each lightpath or carrier from end to end. */
export function litRoutes(plan: LitPlan): Pick<Band, "demand" | "circuit" | "role" | "links">[] {
  return bandsOf(plan).map((bands) => {
    const [{ demand, circuit, role }] = bands;
    return { demand, circuit, role, links: bands.flatMap(({ links }) => links) };
  });
}

/** What each link carries, by link id. */
export function bandUses(network: Network, plan: LitPlan): Map<string, BandUse[]> {
  const [links, demands] = [byId(network.links), byId(network.demands)];
  const uses = new Map<string, BandUse[]>();
  for (const bands of bandsOf(plan)) {
    const demand = demands.get(bands[0]?.demand);
    let site = demand?.a;
    for (const band of bands)
      for (const id of band.links) {
        const link = links.get(id);
        if (!link) continue;
        const forward = link.a === site;
        site = forward ? link.b : link.a;
        if (!uses.has(id)) uses.set(id, []);
        uses.get(id)!.push({ band, direction: !demand?.oneWay ? "both" : forward ? "forward" : "backward" });
      }
  }
  return uses;
}
