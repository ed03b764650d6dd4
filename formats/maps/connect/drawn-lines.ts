/** Lines that name no ends: adds the links and sites that `trace` finds to the drafts, and says what was done. */
import { type LonLat, polylineKm } from "../../../model/geo";
import { counted, formatNumber } from "../../../model/units";
import type { DraftLine, FileDraft } from "../../draft";
import type { Findings, WarningKind } from "../../findings";
import { cableDescriber } from "./cable-link";
import { cablesByPlace } from "./cable";
import type { FreshIds, KnownSite } from "./known-sites";
import { defaultSnapKm } from "./snap-distance";
import { groupLeaders, SAME_PLACE_KM } from "./spatial";
import { trace } from "./trace";

function addedSite(prefix: string, name: string, where: string) {
  const role = name.toLowerCase();
  const warning: WarningKind = (count, examples) =>
    `Added ${counted(count, "site")} with the role "${role}" ${where} (${examples}).`;
  return { prefix, name, role, warning };
}

const ADDED_SITES = {
  junction: addedSite("J", "Junction", "where lines meet away from any site"),
  end: addedSite("E", "Line end", "where a line ends away from any site"),
  ring: addedSite("W", "Waypoint", "on rings, as a link cannot return to its own site"),
};
const siteMissed: WarningKind = (count, examples) =>
  `No line was joined to ${counted(count, "site")} (${examples}). A greater snap distance may reach them.`;

const keptParallel: WarningKind = (count, examples) =>
  `Kept ${counted(count, "link")} in parallel to another (${examples}). Delete any that is one cable drawn twice.`;

/** Returns the snap distance used. */
export function linkDrawnLines(
  draftOf: ReadonlyMap<DraftLine, FileDraft>,
  known: readonly KnownSite[],
  ids: { sites: FreshIds; links: FreshIds },
  givenSnapKm: number | undefined,
  findings: Findings,
): number {
  const lines = [...draftOf.keys()];
  const positioned = known.filter(
    (site): site is KnownSite & { position: LonLat } => site.position !== undefined,
  );
  const leaders = groupLeaders(
    positioned.map((site) => site.position),
    SAME_PLACE_KM,
  );
  const sites = positioned.filter((_site, at) => leaders[at] === at);
  const positions = sites.map((site) => site.position);
  const snapKm = givenSnapKm ?? defaultSnapKm(lines, positions);
  const { places, cables, scraps } = trace(lines, positions, snapKm);

  const describe = cableDescriber();
  const described = cables.map(describe);
  const totalKm = described.reduce((sum, { fields }) => sum + (fields.lengthKm ?? 0), 0);
  const drawnKm = lines.reduce((sum, { route }) => sum + polylineKm(route), 0);
  findings.warn(
    `Made ${counted(cables.length, "link")} (${formatNumber(totalKm, 1)} km) from ` +
      `${counted(lines.length, "drawn line")} (${formatNumber(drawnKm, 1)} km), by splitting and joining them where ` +
      `they come within ${formatDistance(snapKm)} of a site or of a line's end.` +
      (givenSnapKm === undefined
        ? " That snap distance was chosen from the map's scale, and is an import option."
        : ""),
  );

  const meeting = cablesByPlace(cables);
  const references = new Map(sites.map(({ reference }, place) => [place, reference]));
  function referenceTo(place: number, line: DraftLine): string {
    const existing = references.get(place);
    if (existing !== undefined) return existing;
    const degree = meeting.get(place)?.length;
    const kind = ADDED_SITES[degree === 1 ? "end" : degree === 2 ? "ring" : "junction"];
    const id = ids.sites.next(kind.prefix);
    const name = `${kind.name} ${id.slice(kind.prefix.length)}`;
    const [lon, lat] = places[place];
    draftOf.get(line)?.sites.push({ id, name, role: kind.role, lon, lat, place: line.place });
    references.set(place, id);
    findings.warn(kind.warning, `${name} at ${line.place}`);
    return id;
  }

  const uses = new Map<string | undefined, number>();
  for (const { main } of described) uses.set(main.id, (uses.get(main.id) ?? 0) + 1);
  const pairs = new Set<string>();
  described.forEach(({ main, fields }, at) => {
    const id = main.id !== undefined && uses.get(main.id) !== 1 ? ids.links.next(`${main.id}-`) : main.id;
    const [a, b] = [referenceTo(cables[at].from, main), referenceTo(cables[at].to, main)];
    draftOf.get(main)?.links.push({ ...fields, id, a, b });
    const pair = JSON.stringify([a, b].sort());
    if (pairs.has(pair)) findings.warn(keptParallel, `${a} to ${b}`);
    pairs.add(pair);
  });

  const scrapKm = scraps.reduce((sum, { points }) => sum + polylineKm(points), 0);
  const scrapDropped: WarningKind = (count, examples) =>
    `Left out ${counted(count, "piece")} of line, ${formatDistance(scrapKm)} in all, too short to lead anywhere ` +
    `(${examples}). A smaller snap distance keeps such pieces.`;
  for (const scrap of scraps) findings.warn(scrapDropped, describe(scrap).main.place);

  const drafts = new Set([...draftOf.values(), ...known.flatMap(({ draft }) => draft ?? [])]);
  const linked = new Set([...drafts].flatMap(({ links }) => links.flatMap(({ a, b }) => [a, b])));
  for (const { reference, name, draft } of positioned)
    if (draft && !linked.has(reference) && !linked.has(name ?? reference))
      findings.warn(siteMissed, name ?? reference);
  return snapKm;
}

function formatDistance(km: number): string {
  return km < 1 ? `${formatNumber(km * 1000, 0)} m` : `${formatNumber(km)} km`;
}
