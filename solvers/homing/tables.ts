/** The chosen uplinks by site, one by one, and against the port limits. */
import { groupBy } from "../../model/group-by";
import { siteLabel } from "../../model/lookup";
import type { Network } from "../../model/network";
import type { Solution } from "../../model/study";
import type { Table } from "../../model/view";
import { siteList } from "../site-list";
import { numberColumn, textColumn } from "../view-parts";
import type { HomingDetails, Uplink } from "./details";
import { type HomingData } from "./read";

export function sharedLinks(uplinks: Uplink[]): number {
  const uses = groupBy(
    uplinks.flatMap(({ links }) => links),
    (id) => id,
  );
  return [...uses.values()].filter(({ length }) => length > 1).length;
}

export function siteTable(
  network: Network,
  { sites }: HomingData,
  bySite: Map<string, Uplink[]>,
  unit: string,
): Table {
  return {
    id: "homes",
    title: "Homes",
    columns: [
      { label: "Access site", kind: "text" },
      { label: "Homes", kind: "text" },
      { label: "Cost", kind: "number", unit },
      { label: "Links shared by its routes", kind: "number" },
    ],
    comparedColumns: [2],
    rows: sites.map(({ id }) => {
      const uplinks = bySite.get(id)!.toSorted((one, other) => one.cost - other.cost);
      const hubs = uplinks.map(({ hub }) => hub);
      const cost = uplinks.reduce((sum, uplink) => sum + uplink.cost, 0);
      return {
        cells: [siteLabel(network, id), siteList(network, hubs), cost, sharedLinks(uplinks)],
        focus: {
          sites: [id, ...hubs],
          routes: uplinks.map(({ links }, rank) => ({ role: rank === 0 ? "working" : "protection", links })),
        },
      };
    }),
  };
}

export function uplinkTable(
  network: Network,
  { sites }: HomingData,
  bySite: Map<string, Uplink[]>,
  unit: string,
): Table {
  return {
    id: "uplinks",
    title: "Uplinks",
    columns: [
      ...["Access site", "Hub", "Card"].map(textColumn),
      numberColumn("Links"),
      numberColumn("Cost", unit),
    ],
    rows: sites
      .flatMap(({ id }) => bySite.get(id)!)
      .map(({ site, hub, card, links, cost }) => ({
        cells: [siteLabel(network, site), siteLabel(network, hub), card ?? null, links.length || null, cost],
        focus: { sites: [site, hub], routes: [{ role: "working", links }] },
      })),
  };
}

export function limitTable(
  { limits }: HomingData,
  used: number[],
  { status, details }: Solution<HomingDetails>,
  unit: string,
): Table {
  return {
    id: "ports",
    title: "Ports",
    columns: [
      { label: "Limit", kind: "text" },
      numberColumn("Ports"),
      numberColumn("Used"),
      numberColumn("Price of a port", unit),
    ],
    rows: limits.map(({ name, hubs, ports }, limit) => ({
      cells: [name, ports, used[limit], status === "optimal" ? details.prices[limit] : null],
      focus: { sites: hubs },
    })),
    empty: "No port limits are given.",
  };
}
