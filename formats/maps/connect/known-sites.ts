/** The sites that lines can be joined to, each with a reference that means it alone. */
import { greatCircleKm, type LonLat, lonLatOf } from "../../../model/geo";
import type { Site } from "../../../model/network";
import { counted } from "../../../model/units";
import type { DraftSite, FileDraft } from "../../draft";
import type { Findings, WarningKind } from "../../findings";

export interface KnownSite {
  reference: string;
  name?: string;
  position?: LonLat;
  /** None for a site of the project. */
  draft?: FileDraft;
}

/** Sites of one name or id in two files are different sites if they lie further apart than this. */
const NAMESAKE_KM = 1;

const idRepeated: WarningKind = (count, examples) =>
  `${counted(count, "site")} had the id of another site and got a new one (${examples}).`;

/** Hands out ids that differ from all those taken. */
export class FreshIds {
  private readonly taken: Set<string | undefined>;
  private readonly last = new Map<string, number>();

  constructor(taken: Iterable<string | undefined>) {
    this.taken = new Set(taken);
  }

  next(prefix: string): string {
    let number = this.last.get(prefix) ?? 0;
    do number++;
    while (this.taken.has(prefix + number));
    this.last.set(prefix, number);
    this.taken.add(prefix + number);
    return prefix + number;
  }
}

/** Gives an id to each drafted site that could not be told from another. The files' sites come first. */
export function identifySites(
  drafts: readonly FileDraft[],
  withNamedLines: ReadonlySet<FileDraft>,
  base: readonly Site[],
  ids: FreshIds,
  findings: Findings,
): KnownSite[] {
  const known = new Map<string, KnownSite>();
  for (const draft of drafts) {
    const isReferredTo = draft.links.length + draft.demands.length > 0 || withNamedLines.has(draft);
    const uses = new Map<string | undefined, number>();
    for (const { id, name } of draft.sites) uses.set(id ?? name, (uses.get(id ?? name) ?? 0) + 1);
    draft.sites = draft.sites.map((site) => {
      const { id, name } = site;
      const position = positionOf(site, draft);
      let reference = id ?? name;
      const earlier = reference === undefined ? undefined : known.get(reference);
      const isElsewhere =
        earlier?.position && position && greatCircleKm(earlier.position, position) > NAMESAKE_KM;
      // A file's own links may use its ids, so those stay unless the file itself repeats them.
      const isAmbiguous =
        id === undefined
          ? uses.get(name) !== 1 || isElsewhere
          : !draft.exact && (earlier?.draft === draft || (isElsewhere && !isReferredTo));
      if (!reference || isAmbiguous) {
        reference = ids.next(reference ? `${reference}-` : "S");
        site = { ...site, id: reference };
        if (id !== undefined) findings.warn(idRepeated, `${id} at ${site.place} is now ${reference}`);
      }
      const same = known.get(reference);
      known.set(reference, {
        reference,
        name: name ?? same?.name,
        position: position ?? same?.position,
        draft,
      });
      return site;
    });
  }
  for (const site of base) {
    const position = site.positionEstimated ? undefined : lonLatOf(site);
    const restated = known.get(site.id);
    if (restated) restated.position ??= position;
    else known.set(site.id, { reference: site.id, name: site.name, position });
  }
  return [...known.values()];
}

export function positionOf(
  { lon, lat, point, positionEstimated }: DraftSite,
  draft: FileDraft,
): LonLat | undefined {
  const position: LonLat | undefined =
    lon !== undefined && lat !== undefined ? [lon, lat] : draft.pointsAreDrawing ? undefined : point;
  return position && !positionEstimated && Math.abs(position[0]) <= 180 && Math.abs(position[1]) <= 90
    ? position
    : undefined;
}
