import { bandStartGhz, SLOT_GHZ, type FlexPlan } from "./flex-plan";
import { byId } from "./lookup";
import type { Network, Settings } from "./network";
import type { Lightpath } from "./plan";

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

/** Where channel or slot 0 begins, and how wide each is. */
export interface Grid {
  startGhz: number;
  cellGhz: number;
}

export function gridOf(settings: Settings, isFlex: boolean): Grid {
  const { firstChannelThz, channelSpacingGhz } = settings;
  return isFlex
    ? { startGhz: bandStartGhz(settings), cellGhz: SLOT_GHZ }
    : { startGhz: 1000 * firstChannelThz - channelSpacingGhz / 2, cellGhz: channelSpacingGhz };
}

export interface LitPlan {
  lightpaths: readonly Lightpath[];
  flex?: FlexPlan;
}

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
