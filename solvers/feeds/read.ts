/** Reads the feed sheets, and refuses caps that no submodular function expresses. All amounts are channels. */
import { InputError } from "../../model/errors";
import { siteLabel } from "../../model/lookup";
import type { Network } from "../../model/network";
import { rowsOf } from "../../model/sheet";
import { groupTree } from "../submodular/families/group-tree";
import { FamilyError } from "../submodular/oracle";
import type { Rule } from "../submodular/rules";
import { ANY_CAPS_SHEET, GROUP_CAPS_SHEET, SINKS_SHEET, SOURCES_SHEET } from "./sheets";

export interface Source {
  site: string;
  /** Infinity if it has no cap. */
  most: number;
  price: number;
}

export interface GroupCap {
  name: string;
  /** Indices of two or more sources. A cap on one is part of that source's own. */
  members: number[];
  most: number;
  place: string;
}

export interface FeedData {
  sources: Source[];
  /** One for each site that needs anything. */
  sinks: { site: string; channels: number }[];
  demand: number;
  /** Nested or disjoint. Empty if there is an `anyMost`. */
  groups: GroupCap[];
  /** By count, from 0 to all the sources: the most that any so many may supply. Rising and concave. */
  anyMost: number[] | null;
}

const refusal = (place: string, message: string) => new InputError([{ place, message }]);

export function readFeeds(network: Network): FeedData {
  const indexOf = new Map<string, number>();
  const sources = rowsOf(network, SOURCES_SHEET).map(({ site, most = Infinity, price, place }, index) => {
    if (indexOf.has(site)) throw refusal(place, `${siteLabel(network, site)} is listed twice; keep one row`);
    indexOf.set(site, index);
    return { site, most, price };
  });
  const needs = new Map<string, number>();
  for (const { site, channels } of rowsOf(network, SINKS_SHEET))
    if (channels > 0) needs.set(site, (needs.get(site) ?? 0) + channels);
  const sinks = [...needs].map(([site, channels]) => ({ site, channels }));

  const groups: GroupCap[] = [];
  for (const { name, sites, most, place } of rowsOf(network, GROUP_CAPS_SHEET)) {
    const members = [...new Set(sites)].flatMap((site) => indexOf.get(site) ?? []);
    if (members.length === 1) sources[members[0]].most = Math.min(sources[members[0]].most, most);
    const labels = members.map((member) => siteLabel(network, sources[member].site));
    if (members.length > 1) groups.push({ name: name || labels.join(" + "), members, most, place });
  }
  refuseOverlap(sources.length, groups);
  const anyMost = readAnyCaps(network, sources.length);
  if (anyMost && groups.length > 0)
    throw refusal(
      groups[0].place,
      `a shared cap cannot be combined with "${ANY_CAPS_SHEET.title}", since the method is exact for either kind but not for both; empty one of the two tables`,
    );
  return { sources, sinks, demand: sinks.reduce((sum, { channels }) => sum + channels, 0), groups, anyMost };
}

function refuseOverlap(sourceCount: number, groups: readonly GroupCap[]): void {
  try {
    groupTree(sourceCount, groups);
  } catch (error) {
    if (!(error instanceof FamilyError) || error.reason !== "overlap") throw error;
    const [one, other] = error.culprits.map((group) => groups[group]);
    throw refusal(
      other.place,
      `"${other.name}" partly overlaps "${one.name}"; groups must be separate, or one must lie inside the other`,
    );
  }
}

function readAnyCaps(network: Network, sourceCount: number): number[] | null {
  const rows = rowsOf(network, ANY_CAPS_SHEET).sort((a, b) => a.count - b.count);
  if (rows.length === 0) return null;
  const caps = [0];
  let lastRise = Infinity;
  for (const { count, most, place } of rows) {
    if (count < caps.length) throw refusal(place, `there is already a cap on any ${count}; keep one row`);
    if (count > caps.length)
      throw refusal(place, `add a cap on any ${caps.length} first; the caps count up from 1 without gaps`);
    const before = caps[count - 1];
    if (most < before)
      throw refusal(place, `the cap on any ${count} must be at least the ${before} on any ${count - 1}`);
    if (most - before > lastRise)
      throw refusal(
        place,
        `the cap on any ${count} can be at most ${before + lastRise}, since each further data centre may add no more than the one before`,
      );
    lastRise = most - before;
    caps.push(most);
  }
  while (caps.length <= sourceCount) caps.push(caps[caps.length - 1] + lastRise);
  return caps.slice(0, sourceCount + 1);
}

/** The most that the caps let all sources supply together. May be Infinity. */
export function mostSupply({ sources, groups, anyMost }: FeedData): number {
  if (anyMost) {
    // Some count of the largest is held by its cap, and the others by their own.
    const own = sources.map(({ most }) => most).sort((a, b) => a - b);
    let [least, smallest] = [anyMost[own.length], 0];
    own.forEach(
      (most, rank) => (least = Math.min(least, (smallest += most) + anyMost[own.length - rank - 1])),
    );
    return least;
  }
  const { root, parent, groupAt } = groupTree(sources.length, groups);
  const most = [...sources.map((source) => source.most), ...groupAt.map(() => 0), 0];
  for (let vertex = 0; vertex < root; vertex++)
    most[parent[vertex]] +=
      vertex < sources.length
        ? most[vertex]
        : Math.min(most[vertex], groups[groupAt[vertex - sources.length]].most);
  return most[root];
}

/** The ways in which the sources can share `total`, which is finite and at most `mostSupply`. */
export function supplyRule({ sources, groups, anyMost }: FeedData, total: number): Rule {
  if (anyMost) {
    const inner: Rule = { kind: "concave", most: anyMost.map((most) => Math.min(most, total)) };
    if (sources.every(({ most }) => most >= anyMost[1])) return inner;
    return { kind: "box", inner, lower: sources.map(() => 0), upper: sources.map(({ most }) => most) };
  }
  const own = sources.flatMap(({ most }, source) =>
    most < Infinity ? { members: [source], upper: most } : [],
  );
  const shared = groups.map(({ members, most }) => ({ members, upper: most }));
  return { kind: "laminar", size: sources.length, total, groups: [...own, ...shared] };
}
