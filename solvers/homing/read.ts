import { InputError } from "../../model/errors";
import { groupBy } from "../../model/group-by";
import { siteLabel } from "../../model/lookup";
import type { Network } from "../../model/network";
import { rowsOf } from "../../model/sheet";
import type { StudyInput } from "../../model/study";
import { siteList } from "../site-list";
import { wholeCosts, type WholeCosts } from "../submodular/whole-costs";
import type { HomingOptions } from "./description";
import { hubRouter } from "./routes";
import { HOMES_SHEET, HUBS_SHEET, LIMITS_SHEET, UPLINKS_SHEET } from "./sheets";

export type HomingInput = StudyInput<HomingOptions>;

export interface Candidate {
  site: string;
  hub: string;
  card?: string;
  /** In whole steps, once read. */
  cost: number;
}

export interface Limit {
  name: string;
  place: string;
  hubs: string[];
  ports: number;
  /** Indices of the candidates that use its ports. */
  members: number[];
}

export interface AccessSite {
  id: string;
  homes: number;
  /** Indices of its candidates, by risk zone. */
  zones: number[][];
}

export interface HomingData {
  hubs: string[];
  sites: AccessSite[];
  candidates: Candidate[];
  limits: Limit[];
  costs: WholeCosts;
}

function refuse(place: string, message: string): never {
  throw new InputError([{ place, message }]);
}

function byKey<Row extends { place: string }>(network: Network, rows: Row[], siteOf: (row: Row) => string) {
  const index = new Map<string, Row>();
  for (const row of rows) {
    if (index.has(siteOf(row)))
      refuse(row.place, `${siteLabel(network, siteOf(row))} is listed twice; delete one of its rows`);
    index.set(siteOf(row), row);
  }
  return index;
}

/** If `shouldStop` cuts the routing short, candidates are missing. */
export function readHoming(input: HomingInput, shouldStop = () => false): HomingData {
  const { network, options } = input;
  const hubs = byKey(network, rowsOf(network, HUBS_SHEET), ({ hub }) => hub);
  const stated = byKey(network, rowsOf(network, HOMES_SHEET), ({ site }) => site);
  for (const { site, homes, place } of stated.values())
    if (hubs.has(site) && homes > 0)
      refuse(place, `${siteLabel(network, site)} is a hub, so it takes no homes`);
  const homes = new Map(
    network.sites
      .map(({ id }) => [id, hubs.has(id) ? 0 : (stated.get(id)?.homes ?? options.homes)] as const)
      .filter(([, count]) => count > 0),
  );
  const found = candidatesOf(input, new Set(hubs.keys()), homes, shouldStop);
  const costs = wholeCosts(found.map(({ cost }) => cost));
  const candidates = found.map((candidate) => ({ ...candidate, cost: costs.toSteps(candidate.cost) }));
  const [bySite, byHub] = (["site", "hub"] as const).map((end) =>
    groupBy(candidates.keys(), (at) => candidates[at][end]),
  );

  const zoneOf = (at: number) => {
    const row = hubs.get(candidates[at].hub)!;
    return row.zone?.trim().toLowerCase() || row;
  };
  const sites = [...homes].map(([id, count]) => ({
    id,
    homes: count,
    zones: [...groupBy(bySite.get(id) ?? [], zoneOf).values()],
  }));

  const limits: Limit[] = [...hubs.values()].flatMap(({ hub, ports, place }) =>
    ports === undefined
      ? []
      : { name: siteLabel(network, hub), place, hubs: [hub], ports, members: byHub.get(hub) ?? [] },
  );
  for (const { name, hubs: listed, card, ports, place } of rowsOf(network, LIMITS_SHEET)) {
    const covered = [...new Set(listed)];
    for (const hub of covered) if (!hubs.has(hub)) refuse(place, notAHub(network, hub));
    const members = covered
      .flatMap((hub) => byHub.get(hub) ?? [])
      .filter((at) => !card || candidates[at].card === card);
    const fallback = [siteList(network, covered) || place, card].filter(Boolean).join(", card ");
    limits.push({ name: name || fallback, place, hubs: covered, ports, members });
  }
  return { hubs: [...hubs.keys()], sites, candidates, limits, costs };
}

const notAHub = (network: Network, id: string) =>
  `${siteLabel(network, id)} is not a hub; add it to "${HUBS_SHEET.title}"`;

function candidatesOf(
  { network, options }: HomingInput,
  hubs: Set<string>,
  homes: Map<string, number>,
  shouldStop: () => boolean,
): Candidate[] {
  const rows = rowsOf(network, UPLINKS_SHEET);
  for (const { site, hub, place } of rows) {
    if (!hubs.has(hub)) refuse(place, notAHub(network, hub));
    if (hubs.has(site)) refuse(place, `${siteLabel(network, site)} is a hub, so it takes no uplinks`);
  }
  const wanted = rows.filter(({ site }) => homes.has(site));
  const [rowsByHub, isListed] = [groupBy(wanted, ({ hub }) => hub), new Set(rows.map(({ site }) => site))];
  const others = [...homes]
    .filter(([site]) => !isListed.has(site))
    .map(([site, count]) => ({ site, most: Math.max(count, options.nearest), nearest: [] as Candidate[] }));
  const listed: Candidate[] = [];
  const routesTo = hubRouter(network);
  for (const hub of hubs) {
    if (shouldStop()) break;
    const { costFrom } = routesTo(hub);
    for (const { site, card, place, cost = costFrom(site) } of rowsByHub.get(hub) ?? []) {
      if (cost === Infinity)
        refuse(place, "no two-way links lead from this site to the hub; give the uplink a cost");
      listed.push({ site, hub, card, cost });
    }
    for (const { site, most, nearest } of others) {
      const cost = costFrom(site);
      if (cost >= (nearest[most - 1]?.cost ?? Infinity)) continue;
      nearest.splice(nearest.findLastIndex((other) => other.cost <= cost) + 1, 0, { site, hub, cost });
      nearest.splice(most);
    }
  }
  return [...listed, ...others.flatMap(({ nearest }) => nearest)];
}
