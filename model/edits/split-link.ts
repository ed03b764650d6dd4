import {
  distanceBetween,
  greatCircleKm,
  lonLatOf,
  polylineKm,
  withEstimatedLength,
  type LonLat,
} from "../geo";
import { byId, endsLabel } from "../lookup";
import type { Demand, Link, Network, SheetRow, Span } from "../network";
import { isConstrained } from "../route-constraints";
import { idSource, without, type Edit } from "./edit";
import { newSite, type Position } from "./topology";

/** The two parts of a course that meet at `at`, cut in the segment that needs the least detour to reach it. */
function splitCourse(course: LonLat[], at: LonLat): [LonLat[], LonLat[]] {
  const detours = course
    .slice(1)
    .map((to, index) => polylineKm([course[index], at, to]) - greatCircleKm(course[index], to));
  const cut = 1 + detours.reduce((best, detour, index) => (detour < detours[best] ? index : best), 0);
  return [
    [...course.slice(0, cut), at],
    [at, ...course.slice(cut)],
  ];
}

function splitSpans(spans: readonly Span[], share: number): [Span[], Span[]] {
  const [first, second]: Span[][] = [[], []];
  let leftKm = share * spans.reduce((sum, span) => sum + span.lengthKm, 0);
  for (const span of spans) {
    if (leftKm >= span.lengthKm) first.push(span);
    else if (leftKm <= 0) second.push(span);
    else {
      first.push({ ...without(span, "extraLossDb", "spliced"), lengthKm: leftKm });
      second.push({ ...span, lengthKm: span.lengthKm - leftKm });
    }
    leftKm -= span.lengthKm;
  }
  return [first, second];
}

/** The demand with its pins and constraints extended to the link's second part; nothing if none is on the link. */
function overBothParts(network: Network, demand: Demand, link: Link, secondId: string): Demand[] {
  let changed = demand;
  for (const key of ["viaLinks", "avoidLinks"] as const)
    if (demand[key]?.includes(link.id)) changed = { ...changed, [key]: [...demand[key], secondId] };
  if (demand.pinned?.some((pin) => pin.links.includes(link.id))) {
    const pinned = demand.pinned.map((pin) => {
      let site = demand.a;
      const links = pin.links.flatMap((id) => {
        const { a, b } = byId(network.links).get(id)!;
        const isForward = a === site;
        site = isForward ? b : a;
        return id !== link.id ? id : isForward ? [id, secondId] : [secondId, id];
      });
      return { ...pin, links };
    });
    changed = { ...changed, pinned };
  }
  return changed === demand ? [] : [changed];
}

/** The row with the second part in every list that has the link; nothing if none does. */
function withBothParts(row: SheetRow, linkId: string, secondId: string): SheetRow[] {
  const extended = Object.entries(row.cells).flatMap(([key, cell]) =>
    Array.isArray(cell) && cell.includes(linkId) ? [[key, [...cell, secondId]] as const] : [],
  );
  const cells = { ...row.cells };
  for (const [key, list] of extended) cells[key] = [...list];
  return extended.length > 0 ? [{ ...row, cells }] : [];
}

/** Puts a new site on a link. Both parts keep its risk groups and share its stated length and costs. */
export function splitLink(network: Network, linkId: string, position: Position): Edit {
  const link = byId(network.links).get(linkId)!;
  const [a, b] = [link.a, link.b].map((id) => byId(network.sites).get(id)!);
  const site = newSite(network, position);
  const at = lonLatOf(site);
  const routes = at && link.route && link.route.length > 1 ? splitCourse(link.route, at) : undefined;
  const [before, after] = routes
    ? routes.map(polylineKm)
    : [distanceBetween(a, site), distanceBetween(site, b)];
  const share = before + after > 0 ? before / (before + after) : 0.5;

  const first: Link = { ...without(link, "route"), b: site.id };
  const second: Link = { ...without(link, "route"), id: idSource(network, "links")(), a: site.id };
  if (routes) [first.route, second.route] = routes;
  if (link.spans) [first.spans, second.spans] = splitSpans(link.spans, share);
  for (const key of ["lengthKm", "cost", "buildCost"] as const) {
    const whole = link[key];
    if (whole === undefined) continue;
    first[key] = Math.min(whole, Math.round(whole * share * 1000) / 1000);
    second[key] = Number((whole - first[key]).toPrecision(12));
  }

  const groups = network.riskGroups.filter((group) => group.links.includes(linkId));
  return {
    label: `Split link ${endsLabel(network, link)}`,
    change: {
      sites: { put: [site] },
      links: {
        put: [
          withEstimatedLength(first, a, site, network.routeFactor),
          withEstimatedLength(second, site, b, network.routeFactor),
        ],
      },
      demands: {
        put: network.demands
          .filter(isConstrained)
          .flatMap((demand) => overBothParts(network, demand, link, second.id)),
      },
      sheetRows: { put: network.sheetRows.flatMap((row) => withBothParts(row, linkId, second.id)) },
      riskGroups: { put: groups.map((group) => ({ ...group, links: [...group.links, second.id] })) },
    },
  };
}
