/** Fills the drafts of all table files together, since one table can decide how another is read. */
import type { ImportOptions, TablePreview } from "../../model/import";
import { makeNetwork, type Network } from "../../model/network";
import type { FileDraft } from "../draft";
import { type Findings, quoted } from "../findings";
import { reportUnusedCorrections } from "./corrections";
import { TableFile } from "./file-draft";
import { filledCells, placeOf } from "./grid";
import { firstWideRow } from "./header";
import { KnownItems } from "./known-items";
import { previewOf } from "./preview";
import type { GridDraft } from "./read";
import { recogniseTables } from "./recognise";
import { nameOf, type Table } from "./table";

const hasGrids = (draft: FileDraft): draft is FileDraft & GridDraft => "grids" in draft;

/** `drafts` are those of every file; the ones that hold grids are filled in place. */
export function fillTableDrafts(
  drafts: readonly FileDraft[],
  options: ImportOptions,
  findings: Findings,
  base: Network = makeNetwork(),
): TablePreview[] {
  const own = drafts.filter(hasGrids);
  const linksElsewhere =
    base.links.length > 0 || drafts.some(({ links, lines }) => links.length > 0 || lines?.length);
  const tables = recogniseTables(
    own.flatMap(({ grids }) => grids),
    options,
    linksElsewhere,
    findings,
  );
  reportUnusedCorrections(tables, options, findings);
  const files = own.map((draft) => {
    const grids = new Set(draft.grids);
    const inFile = tables.filter(({ grid }) => grids.has(grid));
    reportSkipped(inFile, findings);
    return new TableFile(draft, inFile, options, findings);
  });

  const lazily = () => {
    let known: KnownItems | undefined;
    return () => (known ??= new KnownItems(drafts, base));
  };
  const siteOrder = () => {
    const listed = drafts.flatMap(({ sites }) => sites.map(({ id, name }) => id ?? name ?? ""));
    return listed.length > 0 ? listed : base.sites.map(({ id }) => id);
  };
  for (const file of files) file.readNetwork();
  const listedLinks = drafts.flatMap(({ links }) => links);
  for (const file of files) file.readDistances(siteOrder(), listedLinks, lazily());
  const stated =
    base.sites.length > 0 ? undefined : drafts.find(({ settings }) => settings?.channelGbps)?.settings;
  for (const file of files)
    file.readTraffic(siteOrder(), options.channelGbps ?? stated?.channelGbps ?? base.channelGbps);
  const known = lazily();
  for (const file of files) file.readRiskGroups(known);
  keepGroupsWithLinks(own);
  return tables.map((table) => previewOf(table, options));
}

function reportSkipped(tables: readonly Table[], findings: Findings): void {
  const skipped = tables.filter((table) => table.skipped);
  if (skipped.length > 0 && tables.every(({ kind }) => kind === "skip")) {
    for (const { grid, skipped: reason } of skipped) {
      const row = firstWideRow(grid.rows) ?? grid.rows[0];
      findings.problem(
        placeOf(grid, row),
        `the table that starts ${quoted(filledCells(row).join(", "))} was not read, because ${reason}; ` +
          'use headings such as Name, Latitude, Longitude or From, To, Length, or set the import options "table" and "column"',
      );
    }
    return;
  }
  for (const reason of new Set(skipped.map((table) => table.skipped))) {
    const names = skipped.filter((table) => table.skipped === reason).map((table) => quoted(nameOf(table)));
    findings.warn(
      `Skipped ${names.length > 1 ? "each of " : ""}${names.join(", ")} in ${tables[0].grid.fileName}, because ${reason}.`,
    );
  }
}

/** A link whose id the project already uses gets a new one, which only its own file's references follow. */
function keepGroupsWithLinks(drafts: readonly FileDraft[]): void {
  const withLinks = drafts.filter(({ links }) => links.length > 0);
  if (withLinks.length !== 1) return;
  for (const draft of drafts) {
    if (draft === withLinks[0] || draft.sites.length > 0 || draft.riskGroups.length === 0) continue;
    withLinks[0].riskGroups = [...withLinks[0].riskGroups, ...draft.riskGroups];
    draft.riskGroups = [];
  }
}
