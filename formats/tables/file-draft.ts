/** Gathers the tables of one file into its draft. */
import { CONSTRAINT_LISTS, isConstrained } from "../../model/route-constraints";
import { listedIn } from "../../model/typed-values";
import type { ImportOptions } from "../../model/import";
import { counted, toGbps } from "../../model/units";
import { directedKey } from "../assemble/assembly";
import { looseKey } from "../../model/name-index";
import type { DraftDemand, DraftLink, DraftSite, FileDraft } from "../draft";
import type { Findings } from "../findings";
import { CellReader } from "./cell-reader";
import { decimalMarksOf } from "./decimal";
import type { KnownItems } from "./known-items";
import { type Grouped, readDemands, readLinks, readSites } from "./lists";
import { type Matrix, readMatrix } from "./matrix";
import { recordsOf } from "./records";
import { RiskGroups } from "./risk-groups";
import { readSettings } from "./settings";
import type { Table } from "./table";
import { statedTrafficUnit } from "./units";

/** The steps run in this order, each for every file before the next, because each may need the other files. */
export class TableFile {
  private readonly readers: CellReader[];
  private sites: Grouped<DraftSite>[] = [];
  private links: Grouped<DraftLink>[] = [];

  constructor(
    readonly draft: FileDraft,
    tables: readonly Table[],
    private readonly options: ImportOptions,
    private readonly findings: Findings,
  ) {
    const marks = decimalMarksOf(tables, options);
    this.readers = tables.map((table) => new CellReader(table, marks, options, findings));
    Object.assign(draft, {
      linksImplySites: true,
      inferDirection: !draft.exact,
      companion: "a site list or link list",
    });
  }

  readNetwork(): void {
    const { draft } = this;
    for (const reader of this.of("settings")) draft.settings = { ...draft.settings, ...readSettings(reader) };
    this.sites = this.of("sites").flatMap(readSites);
    this.links = this.of("links").flatMap(readLinks);
    draft.sites = this.sites.map(({ item }) => item);
    draft.links = this.links.map(({ item }) => item);
    if (!draft.exact) draft.linkListing = listingOf(draft, this.findings);
  }

  /** Beside a link list, a distance matrix gives those links their lengths; otherwise its cells are the links. */
  readDistances(siteOrder: readonly string[], listed: readonly DraftLink[], known: () => KnownItems): void {
    const { draft, findings } = this;
    for (const reader of this.of("distance-matrix")) {
      const { entries, once, form, labels } = this.matrixOf(reader, siteOrder);
      if (listed.length > 0) {
        const lengths = new Map(entries.map((entry) => [known().pairKey(entry), entry.value]));
        const filled = listed.filter(
          (link) => link.lengthKm === undefined && lengths.has(known().pairKey(link)),
        );
        for (const link of filled) link.lengthKm = lengths.get(known().pairKey(link));
        findings.warn(
          `The links are listed elsewhere, so the matrix in ${reader.table.grid.place} adds none; it gave the length of ${counted(filled.length, "link")}.`,
        );
        continue;
      }
      if (siteOrder.length === 0 && draft.sites.length === 0) draft.sites = labels;
      draft.linkListing = form === "directed" ? "arcs" : undefined;
      for (const { value, unit: _unit, ...link } of form === "directed" ? entries : once)
        draft.links.push({ ...link, lengthKm: value });
    }
  }

  readTraffic(siteOrder: readonly string[], channelGbps: number): void {
    const { draft, options } = this;
    const tables = [
      ...this.of("demands").map((reader) => ({
        table: reader.table,
        demands: readDemands(reader).map(withListsSplit),
      })),
      ...this.of("traffic-matrix").map((reader) => ({
        table: reader.table,
        demands: this.matrixDemands(reader, siteOrder),
      })),
    ];
    const units = new Set(tables.map(({ table }) => table.correction.unit ?? statedTrafficUnit(table)));
    if (units.size === 1) [draft.trafficUnit] = units;
    draft.demands = tables.flatMap(({ table, demands }) => {
      const stated = statedTrafficUnit(table);
      return demands.map((demand) => {
        const own = demand.unit ?? table.correction.unit;
        if (!own || !options.unit || demand.traffic === undefined)
          return { ...demand, unit: own ?? (draft.trafficUnit ? undefined : stated) };
        // The option speaks of bare numbers: "1.2 Tb/s" stays that much, whatever the others count.
        const traffic = toGbps(demand.traffic, own, channelGbps) / toGbps(1, options.unit, channelGbps);
        return { ...demand, unit: options.unit, traffic: Number(traffic.toPrecision(15)) };
      });
    });
  }

  readRiskGroups(known: () => KnownItems): void {
    const [sites, links] = [
      this.sites.filter(({ groups }) => groups),
      this.links.filter(({ groups }) => groups),
    ];
    const tables = this.of("risk-groups").map((reader) => recordsOf(reader, "risk-groups"));
    if (tables.flat().length + sites.length + links.length === 0) return;
    const collected = new RiskGroups(known(), this.draft.exact ?? false, this.findings);
    for (const records of tables) collected.addRecords(records);
    for (const { item, groups = [] } of links)
      collected.addMember("links", item.id ?? "", groups, item.place);
    for (const { item, groups = [] } of sites)
      collected.addMember("sites", item.id ?? item.name ?? "", groups, item.place);
    this.draft.riskGroups = collected.items();
  }

  private of(kind: Table["kind"]): CellReader[] {
    return this.readers.filter(({ table }) => table.kind === kind);
  }

  private matrixOf(reader: CellReader, siteOrder: readonly string[]): Matrix {
    const { matrix, body } = reader.table;
    return readMatrix(reader, matrix ?? { body, firstValue: 0 }, siteOrder);
  }

  private matrixDemands(reader: CellReader, siteOrder: readonly string[]): DraftDemand[] {
    const { entries, once, form } = this.matrixOf(reader, siteOrder);
    const { direction } = this.options;
    const { place } = reader.table.grid;
    if (!direction && form === "symmetric")
      this.findings.warn(
        `The matrix in ${place} is symmetric, so each pair of sites has one duplex demand. Set the import option "direction" to one-way for a demand per cell.`,
      );
    if (!direction && form === "directed")
      this.findings.warn(
        `The matrix in ${place} is not symmetric, so each cell is a one-way demand from its row to its column.`,
      );
    const cells = form === "symmetric" && direction !== "one-way" ? once : entries;
    return cells.map(({ value, ...demand }) => ({ ...demand, traffic: value, oneWay: form === "directed" }));
  }
}

function listingOf({ links, fileName }: FileDraft, findings: Findings): FileDraft["linkListing"] {
  if (links.some((link) => link.oneWay !== undefined))
    return links.every((link) => link.oneWay) ? "arcs" : undefined;
  const keys = links.map(({ a, b }) => [looseKey(a), looseKey(b)]).filter(([a, b]) => a !== b);
  const listed = new Set(keys.map(([a, b]) => directedKey(a, b)));
  const reversed = keys.filter(([a, b]) => listed.has(directedKey(b, a))).length;
  if (reversed > 0 && reversed < keys.length)
    findings.warn(
      `${fileName} lists some pairs of sites in both directions (${counted(reversed, "row")}) but not all, so each row is a link of its own. ` +
        "Delete any row that only repeats a link.",
    );
  return "arcs-if-all-paired";
}

/** A list column arrives as whole cells. */
function withListsSplit(demand: DraftDemand): DraftDemand {
  if (!isConstrained(demand)) return demand;
  const split = { ...demand };
  for (const { key } of CONSTRAINT_LISTS) if (demand[key]) split[key] = demand[key].flatMap(listedIn);
  return split;
}
