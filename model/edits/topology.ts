/** What a planner draws on the map. */
import { InputError } from "../errors";
import { byId, endsLabel } from "../lookup";
import { labelOf, type Link, type Network, type Site } from "../network";
import { counted } from "../units";
import { idSource, without, type Edit } from "./edit";
import { putItems } from "./put";

export type Position = { lon: number; lat: number } | { x: number; y: number };

/** To about a metre; a pointer is no more exact. */
export function roundedPosition(position: Position): Position {
  const round = (value: number) => Math.round(value * 1e5) / 1e5 + 0;
  return "lon" in position ? { lon: round(position.lon), lat: round(position.lat) } : position;
}

export function newSite(network: Network, position: Position): Site {
  const id = idSource(network, "sites")();
  return { id, ...roundedPosition(position) };
}

export function addSite(network: Network, position: Position, name?: string): Edit {
  const site = { ...newSite(network, position), ...(name ? { name } : {}) };
  return { label: `Add site ${labelOf(site)}`, change: putItems(network, "sites", [site]) };
}

export function moveSites(network: Network, positions: ReadonlyMap<string, Position>): Edit {
  const sites = [...positions].map(([id, position]) => ({
    ...without(byId(network.sites).get(id)!, "positionEstimated"),
    ...roundedPosition(position),
  }));
  const label = `Move ${sites.length === 1 ? labelOf(sites[0]) : counted(sites.length, "site")}`;
  return { label, change: putItems(network, "sites", sites) };
}

function requireTwoSites(a: string, b: string): void {
  if (a === b) throw new InputError("Choose two different sites.");
}

export function connectSites(network: Network, a: string, b: string): Edit {
  requireTwoSites(a, b);
  const link: Link = { id: idSource(network, "links")(), a, b };
  return { label: `Add link ${endsLabel(network, link)}`, change: putItems(network, "links", [link]) };
}

export function addDemand(network: Network, a: string, b: string, gbps = network.channelGbps): Edit {
  requireTwoSites(a, b);
  const demand = {
    id: idSource(network, "demands")(),
    a,
    b,
    gbps,
    oneWay: false,
    protection: "none" as const,
  };
  return { label: `Add demand ${endsLabel(network, demand)}`, change: { demands: { put: [demand] } } };
}
