/** Lines that name their ends become links as they stand. */
import { greatCircleKm, type LonLat } from "../../../model/geo";
import { counted, formatNumber } from "../../../model/units";
import type { FileDraft } from "../../draft";
import type { Findings, WarningKind } from "../../findings";
import type { LineEnd, MapLine } from "../map-draft";
import { endsOf, oriented } from "../route";
import { type KnownSite, positionOf } from "./known-sites";

export interface NamedLine {
  line: MapLine;
  ends: [LineEnd, LineEnd];
  draft: FileDraft;
}

/** A route that misses its sites by more than this, and by a tenth of the way between them, is suspect. */
const TOLERATED_GAP_KM = 2;

const siteImplied: WarningKind = (count, examples) =>
  `No file lists the sites, so ${counted(count, "site")} that lines name were put at the lines' ends (${examples}).`;
const routeFallsShort: WarningKind = (count, examples) =>
  `The route of ${counted(count, "link")} does not reach the sites it names, so check its length (${examples}).`;

const folded = (text: string) => text.normalize("NFKC").toLowerCase().replaceAll(/\s/g, "");

/** Adds the links to their drafts, and to `sites` any site that only the lines describe. */
export function linkNamedLines(named: readonly NamedLine[], sites: KnownSite[], findings: Findings): void {
  if (sites.length === 0 && !named.some(({ ends }) => ends.some((end) => end.site)))
    implySites(named, sites, findings);
  const byReference = new Map(sites.map((site) => [site.reference, site]));
  const byLooseName = new Map(
    sites.flatMap((site) => [
      [folded(site.name ?? ""), site] as const,
      [folded(site.reference), site] as const,
    ]),
  );

  for (const { line, ends, draft } of named) {
    const [a, b] = ends.map(({ reference, site }) => {
      if (site && !byReference.has(reference)) {
        const described = { reference, name: site.name, position: positionOf(site, draft), draft };
        draft.sites.push(site);
        sites.push(described);
        byReference.set(reference, described);
      }
      return (byReference.get(reference) ?? byLooseName.get(folded(reference)))?.position;
    });
    const { ends: _ends, route: drawn, ...fields } = line;
    const route = drawn.length > 1 ? oriented(drawn, a, b) : undefined;
    draft.links.push({ ...fields, a: ends[0].reference, b: ends[1].reference, ...(route && { route }) });
    if (!route || !a || !b) continue;
    const [head, tail] = endsOf(route);
    const gapKm = greatCircleKm(a, head) + greatCircleKm(b, tail);
    if (gapKm > Math.max(TOLERATED_GAP_KM, greatCircleKm(a, b) / 10))
      findings.warn(routeFallsShort, `${line.place}: by ${formatNumber(gapKm)} km`);
  }
}

/** Lines may be drawn either way round, so a site goes where two of its lines meet. */
function implySites(named: readonly NamedLine[], sites: KnownSite[], findings: Findings): void {
  const mentions = new Map<string, { line: NamedLine; side: number }[]>();
  for (const line of named)
    line.ends.forEach(({ reference }, side) => {
      const list = mentions.get(folded(reference)) ?? [];
      list.push({ line, side });
      mentions.set(folded(reference), list);
    });
  const routed = (key: string) => mentions.get(key)?.filter(({ line }) => line.line.route.length > 1) ?? [];
  const gapKm = (point: LonLat, { line }: NamedLine) =>
    Math.min(...endsOf(line.route).map((end) => greatCircleKm(point, end)));

  function positionFor(key: string): LonLat | undefined {
    const [first] = routed(key);
    if (!first) return undefined;
    const tips = endsOf(first.line.line.route);
    const [stated, opposite] = [tips[first.side], tips[1 - first.side]];
    const otherKey = folded(first.line.ends[1 - first.side].reference);
    const branchOf = (from: string, notTo: string) =>
      mentions
        .get(from)
        ?.find(
          ({ line, side }) => line.line.route.length > 1 && folded(line.ends[1 - side].reference) !== notTo,
        )?.line;
    const [own, others] = [branchOf(key, otherKey), branchOf(otherKey, key)];
    if (own) return gapKm(opposite, own) < gapKm(stated, own) ? opposite : stated;
    return others && gapKm(stated, others) < gapKm(opposite, others) ? opposite : stated;
  }

  for (const [key, [{ line, side }]] of mentions) {
    const { reference } = line.ends[side];
    const position = positionFor(key);
    line.draft.sites.push({
      id: reference,
      place: line.line.place,
      ...(position && { lon: position[0], lat: position[1] }),
    });
    sites.push({ reference, position, draft: line.draft });
    findings.warn(siteImplied, reference);
  }
}
