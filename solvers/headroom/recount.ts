/** The part of the check that both headroom studies share. It reads the table itself, and trusts no solver. */
import { byId } from "../../model/lookup";
import type { Network } from "../../model/network";
import { rowsOf } from "../../model/sheet";
import type { FlowPath } from "./multiflow";
import { TERMINALS_SHEET } from "./sheets";

const TOLERANCE = 1e-6;

/** In channels. What carries nothing is absent. */
export interface Recount {
  total: number;
  byLink: Map<string, number>;
  /** By site: what ends at its data centre, and what only passes through. */
  ending: Map<string, number>;
  passing: Map<string, number>;
  problems: string[];
}

/** Checks that each path joins two groups over built two-way links, within the ports. Other limits are the caller's. */
export function recountPaths(network: Network, paths: readonly FlowPath[]): Recount {
  const rows = new Map(rowsOf(network, TERMINALS_SHEET).map((row) => [row.site, row]));
  const count: Recount = { total: 0, byLink: new Map(), ending: new Map(), passing: new Map(), problems: [] };
  paths.forEach(({ from, to, links, channels }, index) => {
    const fault = (text: string) => void count.problems.push(`Route ${index + 1} ${text}.`);
    const add = (sums: Map<string, number>, id: string) => sums.set(id, (sums.get(id) ?? 0) + channels);
    if (!(channels > 0 && channels < Infinity)) return fault(`carries ${channels} channels`);
    if (!rows.has(from) || !rows.has(to)) return fault("does not join two data centres");
    const [group, otherGroup] = [from, to].map((site) => rows.get(site)!.group?.trim());
    if (from === to || (group && group === otherGroup)) return fault("stays within one group");
    let at = from;
    for (const [hop, id] of links.entries()) {
      const link = byId(network.links).get(id);
      if (!link || link.candidate || link.oneWay) return fault(`uses ${id}, which is no built two-way link`);
      if (link.a !== at && link.b !== at) return fault(`breaks before link ${id}`);
      if (hop > 0) add(count.passing, at);
      add(count.byLink, id);
      at = link.a === at ? link.b : link.a;
    }
    if (at !== to) return fault(`ends at ${at}, not ${to}`);
    add(count.ending, from);
    add(count.ending, to);
    count.total += channels;
  });
  for (const [site, channels] of count.ending) {
    const { ports = Infinity } = rows.get(site)!;
    if (channels > ports + TOLERANCE)
      count.problems.push(`${channels} channels end at ${site}, which has ${ports} ports.`);
  }
  return count;
}
