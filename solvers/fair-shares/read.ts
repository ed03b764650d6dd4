/** Reads the sheets of whichever thing is shared. */
import { InputError } from "../../model/errors";
import { siteLabel } from "../../model/lookup";
import { builtLinks, type Link } from "../../model/network";
import { rowsOf } from "../../model/sheet";
import type { StudyInput } from "../../model/study";
import { spareChannels } from "../spare-channels";
import type { FairSharesOptions } from "./description";
import { HUBS_SHEET, SITES_SHEET, SUBSCRIBERS_SHEET, TENANTS_SHEET } from "./sheets";

/** Beyond this ratio the lightest user's share drowns in the rounding of the heaviest's. */
const WIDEST_PULL = 1e6;

export interface User {
  name: string;
  site?: string;
  weight: number;
  /** Weight to the power 1 / fairness, the heaviest's being 1. Unhindered shares are in this proportion. */
  pull: number;
  floor: number;
  /** Infinity if it has none. */
  cap: number;
}

export interface HubData {
  kind: "hub";
  users: User[];
  hubs: string[];
  /** Gb/s, in each direction that the link has. */
  links: { link: Link; gbps: number }[];
}

/** A group's limit is a concave function of its members' total size. */
export interface PoolData {
  kind: "pool";
  users: User[];
  /** By user: signal-to-noise ratio, or demand. */
  sizes: number[];
  /** What `added` raises the limit by, on top of `base`. Computed without subtracting near equals. */
  gain(base: number, added: number): number;
}

export type ShareData = HubData | PoolData;

type Input = StudyInput<FairSharesOptions>;
type Claim = { place: string; name?: string; site?: string; weight: number; floor: number; cap?: number };

const refusal = (place: string, message: string) => new InputError([{ place, message }]);

export function readShares(input: Input): ShareData {
  const { network, options } = input;
  if (options.share === "hub") return readHub(input);
  if (options.share === "channel") {
    const rows = rowsOf(network, SUBSCRIBERS_SHEET);
    return {
      kind: "pool",
      users: usersOf(rows, SUBSCRIBERS_SHEET, options.fairness),
      sizes: rows.map(
        ({ launchDbm, lengthKm, splitterDb }) =>
          10 ** ((launchDbm - lengthKm * options.fibreLoss - splitterDb - options.noise) / 10),
      ),
      gain: (base, added) => (options.bandwidth * Math.log1p(added / (1 + base))) / Math.LN2,
    };
  }
  const rows = rowsOf(network, TENANTS_SHEET);
  const cost = (gbps: number) => options.baseCost * (gbps / 100) ** options.costExponent;
  return {
    kind: "pool",
    users: usersOf(rows, TENANTS_SHEET, options.fairness),
    sizes: rows.map(({ gbps }) => gbps),
    gain: (base, added) =>
      base > 0 ? cost(base) * Math.expm1(options.costExponent * Math.log1p(added / base)) : cost(added),
  };
}

function readHub({ network, options, basis }: Input): HubData {
  const hubs = new Set(rowsOf(network, HUBS_SHEET).map(({ site }) => site));
  if (hubs.size === 0) throw refusal(HUBS_SHEET.title, "add a hub; the network needs at least two sites");
  const listed = new Set<string>();
  const claims = rowsOf(network, SITES_SHEET).flatMap((row) => {
    const name = siteLabel(network, row.site);
    if (listed.has(row.site)) throw refusal(row.place, `${name} is listed twice; keep one row`);
    listed.add(row.site);
    return hubs.has(row.site) ? [] : { ...row, name };
  });
  const spare = spareChannels(network, basis);
  return {
    kind: "hub",
    users: usersOf(claims, SITES_SHEET, options.fairness),
    hubs: [...hubs],
    links: builtLinks(network).map((link) => ({ link, gbps: spare(link) * network.channelGbps })),
  };
}

function usersOf(claims: readonly Claim[], sheet: { title: string }, fairness: number): User[] {
  if (claims.length === 0) throw refusal(sheet.title, "there is nobody to share among; add a row");
  const heaviest = claims.reduce((most, { weight }) => Math.max(most, weight), 0);
  return claims.map(({ place, name, site, weight, floor, cap = Infinity }) => {
    if (floor > cap) throw refusal(place, `the floor of ${floor} is above the cap of ${cap}`);
    const pull = (weight / heaviest) ** (1 / fairness);
    if (pull * WIDEST_PULL < 1 - 1e-9)
      throw refusal(
        place,
        `a weight of ${weight} beside one of ${heaviest} would get under a millionth of its share; bring the weights closer or raise the fairness`,
      );
    return { name: name || place, site, weight, pull, floor, cap };
  });
}
