/** What the map readers hand to `connectLines`, beyond an ordinary draft. */
import { type Draft, type DraftLine, type DraftSite, emptyDraft } from "../draft";

export interface LineEnd {
  /** A site's id or name. */
  reference: string;
  /** The file's own description of that site, used if no file lists it. */
  site?: DraftSite;
}

/** A line that names its ends is not snapped. Its route may be empty, or run either way. */
export type MapLine = DraftLine & { ends?: [LineEnd, LineEnd] };

export type MapDraft = Draft & { lines: MapLine[] };

export function emptyMapDraft(): MapDraft {
  return { ...emptyDraft(), lines: [] };
}
