import type { Site } from "../../model/network";
import type { DraftSite, FileDraft } from "../draft";
import type { Assembly } from "./assembly";
import { overlaid } from "./catalogue";
import { looseKey } from "../../model/name-index";

export function addSites(
  { sites, findings }: Assembly,
  draft: FileDraft,
  drafted: readonly DraftSite[],
): void {
  for (const { place, lon, lat, x, y } of drafted) {
    if ((lon === undefined) !== (lat === undefined))
      findings.problem(place, "give both longitude and latitude, or neither");
    if ((x === undefined) !== (y === undefined)) findings.problem(place, "give both x and y, or neither");
  }
  sites.addAll(
    draft,
    identifiedByName(drafted, (name) => sites.matches(name, draft)),
    mergeSites,
  );
}

/** A site with only a name is the known site of that name, or takes it as its id, unless the file repeats it. */
function identifiedByName(
  drafted: readonly DraftSite[],
  matches: (name: string) => readonly string[],
): DraftSite[] {
  const uses = new Map<string | undefined, number>();
  for (const { id, name } of drafted) uses.set(id ?? name, (uses.get(id ?? name) ?? 0) + 1);
  return drafted.map((site) => {
    if (site.id !== undefined || !site.name || uses.get(site.name) !== 1) return site;
    const known = matches(site.name);
    return { ...site, id: known.length === 1 ? known[0] : site.name };
  });
}

/** A stated position replaces an estimated one, never the reverse. */
function mergeSites(known: Site, next: Site): Site {
  const isPlaced = (site: Site) => site.lon !== undefined || site.x !== undefined;
  const withoutPosition = ({ lon: _lon, lat: _lat, x: _x, y: _y, positionEstimated: _flag, ...site }: Site) =>
    site;
  if (known.positionEstimated) return overlaid(isPlaced(next) ? withoutPosition(known) : known, next);
  return overlaid(known, next.positionEstimated && isPlaced(known) ? withoutPosition(next) : next);
}

/** Makes a site of every link end, for link lists that come without a site list. */
export function addImpliedSites({ sites }: Assembly, drafts: readonly FileDraft[]): void {
  if (sites.size > 0) return;
  const seen = new Set<string>();
  for (const draft of drafts.filter((candidate) => candidate.linksImplySites)) {
    const implied: DraftSite[] = [];
    for (const { a, b, place } of draft.links) {
      for (const id of [a, b]) {
        if (!seen.has(looseKey(id))) implied.push({ id, place });
        seen.add(looseKey(id));
      }
    }
    sites.addAll(draft, implied);
  }
}
