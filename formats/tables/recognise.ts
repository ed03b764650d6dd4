/** Decides what each table is, from the planner's corrections, its headings, its name and the other tables. */
import { groupBy } from "../../model/group-by";
import { type ImportOptions, TABLE_KIND_LABELS, type TableKind } from "../../model/import";
import { parseTraffic } from "../../model/typed-values";
import type { Findings } from "../findings";
import { mappingOf } from "./columns";
import { correctionFor } from "./corrections";
import { isListKind, type ListKind } from "./fields";
import { filledCells, type Grid, isQuantity, textOf, widthOf } from "./grid";
import { findHeader, firstWideRow, isUnitRow } from "./header";
import { columnOf, hasAny, mapColumns, missingFields } from "./mapping";
import { findMatrix, shapeOf } from "./matrix-shape";
import type { Table } from "./table";
import { GUIDE_TITLE } from "./template";
import { kindsNamedIn, lengthUnitIn, rateUnitIn, trafficUnitIn } from "./words";

/** A kind, or what to assume with and without links from elsewhere. */
type Verdict = TableKind | { alone: TableKind; besideLinks: TableKind };

export function recogniseTables(
  grids: readonly Grid[],
  options: ImportOptions,
  linksElsewhere: boolean,
  findings: Findings,
): Table[] {
  const byFile = groupBy(grids, ({ fileName }) => fileName);
  const tables = grids.map((grid) =>
    laidOut(grid, options, byFile.get(grid.fileName)?.length === 1, findings),
  );
  const bareMatrixSizes = new Set(
    tables.flatMap(({ matrix }) =>
      matrix && !matrix.header && matrix.firstValue === 0 ? matrix.body.length : [],
    ),
  );
  const verdicts = tables.map((table) => table.correction.kind ?? verdictOn(table, bareMatrixSizes));
  let hasLinks = linksElsewhere || verdicts.includes("links") || verdicts.includes("distance-matrix");
  // Lists go first: a list of pairs is likelier to be the links than a matrix is.
  for (const isMatrix of [false, true]) {
    tables.forEach((table, index) => {
      const verdict = verdicts[index];
      if (Boolean(table.matrix) !== isMatrix) return;
      if (typeof verdict === "string") return void (table.kind = verdict);
      table.kind = hasLinks ? verdict.besideLinks : verdict.alone;
      hasLinks = true;
      findings.warn(
        `Nothing says what ${table.grid.place} holds, so it was read as: ${TABLE_KIND_LABELS[table.kind].toLowerCase()}. ` +
          'Set the import option "table" if that is wrong.',
      );
    });
  }
  skipFiguresPerSite(tables);
  for (const table of tables)
    if (isListKind(table.kind)) table.mapping = mappingOf(table, table.kind, findings);
  return tables;
}

function laidOut(grid: Grid, options: ImportOptions, isOnlyTable: boolean, findings: Findings): Table {
  const correction = correctionFor(grid, options);
  const { kind, headerRow } = correction;
  const chosen = headerRow ? grid.rows.find((row) => row.number === headerRow) : undefined;
  if (headerRow && !chosen)
    findings.problem(grid.place, `row ${headerRow} is blank, so it cannot be the header`);

  const isList = kind
    ? isListKind(kind)
    : grid.exact && kindsNamedIn(grid.name ?? "").some(isListKind) && findHeader(grid)?.cells[0] === "ID";
  let matrix = isList ? undefined : findMatrix(grid.rows, headerRow);
  if (kind?.endsWith("matrix"))
    matrix ??= shapeOf(grid.rows, headerRow === undefined ? firstWideRow(grid.rows) : chosen);
  const header = matrix ? matrix.header : headerRow === undefined ? findHeader(grid) : chosen;

  const start = header ?? matrix?.body[0] ?? firstWideRow(grid.rows);
  const above = grid.rows.filter((row) => row.number < (start?.number ?? 0));
  const body = grid.rows.slice(above.length + (header ? 1 : 0));
  const units = !matrix && header && isUnitRow(body[0]) ? body.shift() : undefined;
  const headings = Array.from({ length: widthOf(header ? [header, ...body] : body) }, (_, column) => {
    const unit = textOf(units?.cells[column]).replaceAll(/[()[\]-]/g, "");
    return textOf(header?.cells[column]) + (unit && ` (${unit})`);
  });

  const title = above.flatMap(filledCells).join(" ");
  const names = [
    grid.name ?? "",
    isOnlyTable ? grid.fileName : "",
    matrix ? `${title} ${headings[0]}` : title,
  ];
  const namedAs = names.map(kindsNamedIn).find((kinds) => kinds.length > 0) ?? [];
  return { grid, correction, kind: "skip", header, headings, body, title, namedAs, mapping: [], matrix };
}

function verdictOn(table: Table, bareMatrixSizes: ReadonlySet<number>): Verdict {
  if (table.grid.rows[0].cells[0] === GUIDE_TITLE) return "skip";
  const verdict = table.grid.hidden
    ? undefined
    : table.matrix
      ? matrixVerdict(table)
      : listVerdict(table, bareMatrixSizes);
  if (!verdict)
    table.skipped = table.grid.hidden
      ? "it is hidden"
      : "its headings are not those of sites, links, demands or risk groups";
  return verdict ?? "skip";
}

function matrixVerdict({ namedAs, title, headings, body }: Table): Verdict {
  const cells = body.slice(0, 3).flatMap((row) => row.cells.slice(1, 20).filter(isQuantity));
  const said = [title, headings[0], ...cells].join(" ");
  const isTraffic =
    namedAs.includes("demands") ||
    trafficUnitIn(said) ||
    cells.some((cell) => parseTraffic(textOf(cell))?.unit && !lengthUnitIn(textOf(cell)));
  const isDistance =
    namedAs.includes("distance-matrix") || lengthUnitIn(said) || (!isTraffic && namedAs.includes("links"));
  if (Boolean(isTraffic) === Boolean(isDistance))
    return { alone: "distance-matrix", besideLinks: "traffic-matrix" };
  return isTraffic ? "traffic-matrix" : "distance-matrix";
}

function listVerdict(table: Table, bareMatrixSizes: ReadonlySet<number>): Verdict | undefined {
  const { headings, namedAs, header, body, grid, correction } = table;
  const named = namedAs.filter(isListKind).length === 1 ? namedAs.find(isListKind) : undefined;
  // A column that the planner has mapped counts as if it had the field's name.
  const corrected = headings.map(
    (heading, column) =>
      correction.columns?.[`#${column + grid.columnOffset + 1}`] ?? correction.columns?.[heading] ?? heading,
  );
  const as = (kind: ListKind) => mapColumns(kind, corrected);
  const fits = (kind: ListKind) => missingFields(kind, as(kind)).length === 0;
  if (fits("settings")) return "settings";
  if (named && fits(named) && (grid.exact || named === "risk-groups")) return named;

  const [links, demands, sites] = [as("links"), as("demands"), as("sites")];
  if (fits("links")) {
    const traffic = columnOf(demands, "traffic");
    const hasRates =
      traffic >= 0 && !/capacity|value|size|amount|channels|wavelengths|lambdas/i.test(corrected[traffic]);
    const likeDemands = hasRates || hasAny(demands, "protection", "priority", "maxLatencyMs");
    const likeLinks = hasAny(links, "lengthKm", "route", "medium", "candidate", "buildCost");
    if (named === "links")
      return likeDemands && !likeLinks && /traffic|demand/i.test(corrected[traffic] ?? "")
        ? "demands"
        : "links";
    if (named === "demands" && (traffic >= 0 || !likeLinks)) return "demands";
    if (likeDemands && likeLinks) return { alone: "links", besideLinks: "demands" };
    if (likeDemands) return "demands";
    if (likeLinks) return "links";
    if (columnOf(links, "riskGroups") === 0) return { alone: "links", besideLinks: "risk-groups" };
    const couldBeTraffic = traffic >= 0 || headings.some(rateUnitIn);
    return couldBeTraffic && !hasAny(links, "cost") ? { alone: "links", besideLinks: "demands" } : "links";
  }
  if (hasAny(sites, "lat", "lon", "x", "y") && !hasAny(links, "a", "b")) return "sites";
  if (
    named !== "sites" &&
    fits("risk-groups") &&
    (hasAny(links, "riskGroups") || hasAny(as("risk-groups"), "links", "members"))
  )
    return "risk-groups";
  // A table with one end of a link must be reported, not taken for a site list.
  if (named && named !== "settings" && (named === "sites" || !fits("sites"))) return named;
  if (hasAny(links, "a", "b", "lengthKm") && headings.length > 1)
    return hasAny(demands, "traffic") && !hasAny(links, "lengthKm") ? "demands" : "links";
  if (fits("sites")) return "sites";
  // It may name the rows of a matrix that has no names of its own.
  return !header && bareMatrixSizes.has(body.length) ? "sites" : undefined;
}

/** Workbooks often have further sheets with a row per site; only one that is named so or has positions lists them. */
function skipFiguresPerSite(tables: readonly Table[]): void {
  const lists = tables.filter((table) => table.kind === "sites");
  const isClear = ({ namedAs, headings, correction }: Table) =>
    correction.kind ?? (namedAs.includes("sites") || hasAny(mapColumns("sites", headings), "lat", "x"));
  for (const siblings of groupBy(lists, ({ grid }) => grid.fileName).values()) {
    const main = siblings.find(isClear) ?? siblings[0];
    for (const table of siblings)
      if (table !== main && !isClear(table))
        Object.assign(table, { kind: "skip", skipped: "another table lists the sites" });
  }
}
