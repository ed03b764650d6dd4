/** What a reader yields: a file's content as written. `assemble/` turns drafts into one network. */
import type { Demand, Link, RiskGroup, Settings, SheetRow, Site } from "../model/network";
import type { TrafficUnit } from "../model/units";

/** An item whose id may be missing or repeated. `place` is where it stands: "links.csv, row 12". */
type Drafted<Item> = Omit<Item, "id"> & { id?: string; place: string };

export type DraftSite = Drafted<Site> & {
  /** A position that may be [lon, lat] or a drawing's [x, y]. Where the file is clear, set those fields instead. */
  point?: [number, number];
};

/** `a` and `b`, here and in demands, are a site's id or name. */
export type DraftLink = Drafted<Link> & {
  /** Where links are listed per direction: opposite ones with the same key are paired first. */
  pairKey?: string;
};

export type DraftDemand = Drafted<Omit<Demand, "gbps" | "oneWay" | "protection">> &
  Partial<Pick<Demand, "oneWay" | "protection">> & {
    /** One channel, if not given. */
    traffic?: number;
    /** Only where this demand's differs from the draft's `trafficUnit`. */
    unit?: TrafficUnit;
  };

/** Members are ids or names. */
export type DraftRiskGroup = Drafted<RiskGroup>;

/** A cable drawn on a map, with nothing to say which sites it joins. */
export type DraftLine = Drafted<Omit<Link, "a" | "b" | "route">> & { route: [lon: number, lat: number][] };

export interface Draft {
  sites: DraftSite[];
  links: DraftLink[];
  demands: DraftDemand[];
  riskGroups: DraftRiskGroup[];
  lines?: DraftLine[];
  /** They replace the project's rows of the same sheets. */
  sheetRows?: SheetRow[];
  settings?: Partial<Settings>;
  /** As the file or its format states it. */
  trafficUnit?: TrafficUnit;
  /**
   * `arcs`: each entry is one direction; opposite ones become a fibre pair and the rest stay one-way.
   * `arcs-if-all-paired`: the format does not say, so they are arcs only if every one has its opposite.
   * By default each entry is a link as it stands.
   */
  linkListing?: "arcs" | "arcs-if-all-paired";
  /** The format gives demands no direction: they are one-way if some pair of sites is listed both ways. */
  inferDirection?: boolean;
  /** The file says that its `point`s are not real coordinates. */
  pointsAreDrawing?: boolean;
  /** In this format, `point`s too large for degrees are screen pixels, with y downwards. */
  pixelsRunDownwards?: boolean;
  /** Link ends name new sites, unless some file or the project lists the sites. */
  linksImplySites?: boolean;
  /** The format promises a valid network: a repeated id is an error, not something to repair, and it may be empty. */
  exact?: boolean;
  /** Sites that a traffic file lists for its own use. They count only if no other file and no project has any. */
  standInSites?: DraftSite[];
  /** For a file with its own way of naming the sites of another: turns a demand's end into an id or name. */
  translateEnds?(sites: readonly Site[]): (end: string) => string;
  /** What to import along with a file that has no sites, for the error when it comes alone. */
  companion?: string;
}

export function emptyDraft(facts: Partial<Draft> = {}): Draft {
  return { sites: [], links: [], demands: [], riskGroups: [], ...facts };
}

export interface FileDraft extends Draft {
  fileName: string;
}
