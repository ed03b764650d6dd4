/** GNPy's workbook: the sheets Nodes and Links, and perhaps Eqpt and Service; or Service alone. */
import { counted } from "../../model/units";
import { NameIndex } from "../../model/name-index";
import { type Draft, type DraftSite, emptyDraft } from "../draft";
import { type Findings, quoted, type WarningKind } from "../findings";
import type { InputFile } from "../input/input-file";
import { readWorkbook } from "../input/workbook";
import { withoutPlaceholderPoints } from "../placeholder-points";
import { arcsOf } from "./line";
import { transceiverSites } from "./names";
import { type Request, trafficOf } from "./requests";
import { type Row, rowsOf } from "./sheet-rows";
import { type City, linesOf } from "./workbook-lines";

const madeSite: WarningKind = (count, examples) =>
  `Made a site of ${counted(count, "node")} not marked ROADM, because an amplifier or splice needs exactly two links (${examples}).`;
const folded: WarningKind = (count, examples) =>
  `Folded ${counted(count, "amplifier or splice node")} into the spans of the links between ROADMs (${examples}).`;

export async function readGnpyWorkbook(file: InputFile, findings: Findings): Promise<Draft> {
  const sheets = await readWorkbook(file);
  const rows = (name: string, ...required: string[]) => rowsOf(sheets, name, required, file.name, findings);
  const cities = citiesOf(rows("Nodes", "City"), findings);
  const names = new NameIndex([...cities.keys()].map((id) => ({ id })));
  const endsOf = (row: Row) =>
    ["Node A", "Node Z"].map((column) => {
      const name = row.text(column) ?? "";
      const [match, rival] = names.matches(name);
      const city = cities.get(name) ?? (rival ? undefined : cities.get(match));
      if (city) return city;
      const nearest = names.nearest(name);
      findings.problem(
        row.place,
        `${quoted(name)} is not a city of the sheet Nodes; ${nearest ? `did you mean ${quoted(nearest)}?` : "add it there or correct the name"}`,
      );
      return undefined;
    });

  for (const row of rows("Links", "Node A", "Node Z")) {
    const [a, z] = endsOf(row);
    if (a && z) addSection(a, z, row, findings);
  }
  for (const row of rows("Eqpt", "Node A", "Node Z")) {
    const [a, z] = endsOf(row);
    if (!a || !z) continue;
    if (!a.sections.has(z))
      findings.problem(
        row.place,
        `the sheet Links has no link between ${quoted(a.name)} and ${quoted(z.name)}`,
      );
    else if (a.equipment.has(z))
      findings.problem(
        row.place,
        `row ${a.equipment.get(z)?.number} already equips ${quoted(a.name)} towards ${quoted(z.name)}; remove one`,
      );
    else a.equipment.set(z, row);
  }
  for (const city of cities.values()) {
    if (city.type !== "ROADM" && city.sections.size !== 2) {
      findings.warn(madeSite, city.name);
      city.type = "ROADM";
    } else if (city.type !== "ROADM") findings.warn(folded, city.name);
  }

  const requests = rows("Service", "Source", "Destination").map(requestOf);
  for (const { place, source, destination } of requests)
    for (const city of [cities.get(source), cities.get(destination)])
      if (city && city.type !== "ROADM")
        findings.problem(
          place,
          `${quoted(city.name)} is of type ${city.type}; a service must start and end at a ROADM`,
        );
  return emptyDraft({
    sites: withoutPlaceholderPoints([...cities.values()].filter((city) => city.type === "ROADM").map(siteOf)),
    links: arcsOf(linesOf([...cities.values()], findings)),
    linkListing: "arcs",
    translateEnds: transceiverSites,
    ...trafficOf(requests, findings),
  });
}

/** As in GNPy, a node of no type is an in-line amplifier. */
function citiesOf(rows: readonly Row[], findings: Findings): Map<string, City> {
  const cities = new Map<string, City>();
  for (const row of rows) {
    const name = row.text("City") ?? "";
    const stated = row.text("Type") ?? "ILA";
    const type = (["ROADM", "ILA", "FUSED"] as const).find((known) => known === stated.toUpperCase());
    if (!type) findings.problem(row.place, `"Type" is ${quoted(stated)}; it must be ROADM, ILA or FUSED`);
    const first = cities.get(name);
    if (first)
      findings.problem(
        row.place,
        `the city ${quoted(name)} is already in row ${first.row.number}; remove one or rename it`,
      );
    else cities.set(name, { name, row, type: type ?? "ROADM", sections: new Map(), equipment: new Map() });
  }
  return cities;
}

function addSection(a: City, z: City, row: Row, findings: Findings): void {
  const first = a.sections.get(z);
  if (a === z) findings.warn(`Left out a link from ${quoted(a.name)} to itself (${row.place}).`);
  else if (first)
    findings.problem(
      row.place,
      `the link between ${quoted(a.name)} and ${quoted(z.name)} is already in row ${first.row.number}; ` +
        "one row holds both directions (east and west), so remove one",
    );
  else {
    a.sections.set(z, { row, side: "east" });
    z.sections.set(a, { row, side: "west" });
  }
}

function siteOf({ name, row }: City): DraftSite {
  const [lon, lat] = [row.figure("Longitude"), row.figure("Latitude")];
  const attributes = ["State", "Country", "Booster_restriction", "Preamp_restriction"].flatMap((column) => {
    const text = row.text(column);
    return text ? [[column, text]] : [];
  });
  return {
    place: row.place,
    id: name,
    region: row.text("Region"),
    point: lon === undefined || lat === undefined ? undefined : [lon, lat],
    attributes: attributes.length > 0 ? Object.fromEntries(attributes) : undefined,
  };
}

function requestOf(row: Row): Request {
  const list = (column: string) =>
    row
      .text(column)
      ?.split("|")
      .map((item) => item.trim()) ?? [];
  return {
    place: row.place,
    id: row.text("route id"),
    source: row.text("Source") ?? "",
    destination: row.text("Destination") ?? "",
    gbps: row.figure("path bandwidth"),
    bidirectional: false,
    transceiver: row.text("TRX type"),
    mode: row.text("Mode"),
    spacingGhz: row.figure("System: spacing"),
    path: list("routing: path"),
    disjointFrom: list("routing: disjoint from"),
  };
}
