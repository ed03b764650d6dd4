import type { ImportOptions } from "../../model/import";
import type { Network } from "../../model/network";
import type { DraftLine, FileDraft } from "../draft";
import type { Findings } from "../findings";
import { linkDrawnLines } from "./connect/drawn-lines";
import { FreshIds, identifySites } from "./connect/known-sites";
import { linkNamedLines, type NamedLine } from "./connect/named-ends";
import type { MapLine } from "./map-draft";

/** `snapKm` is the snap distance used, if any line had to be snapped. */
export type ConnectedDraft = FileDraft & { snapKm?: number };

/** Turns drawn lines into links between the sites of all the files and of `base`. */
export function connectLines(
  given: FileDraft[],
  options: ImportOptions,
  findings: Findings,
  base?: Network,
): ConnectedDraft[] {
  if (!given.some(({ lines }) => lines?.length)) return given;
  const named: NamedLine[] = [];
  const drawn = new Map<DraftLine, FileDraft>();
  const drafts = given.map(({ lines = [], ...rest }) => {
    const draft = { ...rest, sites: [...rest.sites], links: [...rest.links] };
    for (const line of lines as MapLine[]) {
      if (line.ends) named.push({ line, ends: line.ends, draft });
      else if (line.route.length > 1) drawn.set(line, draft);
    }
    return draft;
  });

  const describedSites = named.flatMap(({ ends }) => ends.flatMap(({ site }) => site ?? []));
  const allSites = [...given.flatMap(({ sites }) => sites), ...describedSites, ...(base?.sites ?? [])];
  const allLinks = [
    ...given.flatMap(({ links, lines = [] }) => [...links, ...lines]),
    ...(base?.links ?? []),
  ];
  const ids = {
    sites: new FreshIds(allSites.flatMap(({ id, name }) => [id, name])),
    links: new FreshIds(allLinks.map(({ id }) => id)),
  };
  const sites = identifySites(
    drafts,
    new Set(named.map(({ draft }) => draft)),
    base?.sites ?? [],
    ids.sites,
    findings,
  );
  linkNamedLines(named, sites, findings);
  if (drawn.size === 0) return drafts;
  const snapKm = linkDrawnLines(drawn, sites, ids, options.snapKm, findings);
  return drafts.map((draft) => ({ ...draft, snapKm }));
}
