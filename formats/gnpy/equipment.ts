/** GNPy's equipment library, eqpt_config.json, as rows of the equipment sheets. */
import {
  AMPLIFIERS_SHEET,
  FIBRES_SHEET,
  LINE_SHEET,
  MODES_SHEET,
  REFERENCE_GBAUD,
} from "../../model/equipment";
import { InputError } from "../../model/errors";
import { makeNetwork } from "../../model/network";
import { makeRows, type Sheet } from "../../model/sheet";
import { counted } from "../../model/units";
import { type Draft, emptyDraft } from "../draft";
import { type Findings, quoted } from "../findings";
import type { InputFile } from "../input/input-file";
import { amplifierRows } from "./equipment-amplifiers";
import { type Cells, Entry } from "./equipment-entry";
import { listOf, objectOf, parseGnpyJson } from "./json";
import { GNPY_DEFAULTS } from "./line";

interface Row {
  entry: Entry;
  cells: Cells;
}

const SECTIONS = ["Edfa", "Fiber", "RamanFiber", "Span", "Roadm", "SI", "Transceiver"];
/** The effective area in µm², times gamma in 1/(W m), at 1550 nm. */
const AREA_TIMES_GAMMA = 0.1054;

export function readGnpyEquipment(file: InputFile, findings: Findings): Draft {
  const document = parseGnpyJson(file);
  const section = (name: string) =>
    document.list(name).map(({ entry, place }) => new Entry(entry, place, findings));
  const chosen = (name: string) => {
    const entries = section(name);
    const entry =
      entries.find((each) => (each.text("type_variety") ?? "default") === "default") ?? entries.at(0);
    if (entries.length > 1)
      findings.warn(`Of the ${entries.length} "${name}" entries, only one is used, for the whole network.`);
    return entry;
  };

  const [span, roadm, load] = ["Span", "Roadm", "SI"].map(chosen);
  const line = lineCells(span, roadm, load);
  const transceivers = section("Transceiver");
  const tables: [Sheet, Row[]][] = [
    [FIBRES_SHEET, section("Fiber").map(fibreRow)],
    [AMPLIFIERS_SHEET, amplifierRows(section("Edfa"), Number(line?.launchDbm ?? 0), findings)],
    [MODES_SHEET, transceivers.flatMap((transceiver) => modeRows(transceiver, load, findings))],
  ];
  for (const [, rows] of tables) {
    const names = new Set<unknown>();
    for (const { entry, cells } of rows) {
      if (cells.name && names.has(cells.name))
        findings.problem(entry.place, `the name ${quoted(String(cells.name))} is used twice`);
      names.add(cells.name);
    }
  }
  const sheetRows = [
    ...tables.flatMap(([sheet, rows]) =>
      makeRows(
        sheet.id,
        rows.map(({ cells }) => cells),
      ),
    ),
    ...makeRows(LINE_SHEET.id, line ? [line] : []),
  ];
  if (sheetRows.length === 0)
    throw new InputError("this equipment library lists nothing that Spanwise can use");

  const read = tables
    .filter(([, rows]) => rows.length > 0)
    .map(([sheet, rows]) => counted(rows.length, sheet.noun));
  if (line) read.push("the line system");
  findings.warn(`These replace the project's tables of equipment: ${read.join(", ")}.`);
  if (tables[2][1].length > 0)
    findings.warn(
      'Transceiver prices are the file\'s "cost", often a relative figure; other prices stay illustrative. Bring them to one scale before comparing costs.',
    );
  if (document.list("RamanFiber").length > 0)
    findings.warn("Left out the Raman fibre types: Raman gain is not modelled.");
  const used = [
    ...tables.flatMap(([, rows]) => rows.map(({ entry }) => entry)),
    ...transceivers,
    span,
    roadm,
    load,
  ];
  const ignored = new Set([
    ...Object.keys(document.fields).filter((key) => !SECTIONS.includes(key)),
    ...used.flatMap((entry) => entry?.unread() ?? []),
  ]);
  if (ignored.size > 0) findings.warn(`Ignored in the equipment library: ${[...ignored].sort().join(", ")}.`);
  // A library's file name is no name for a network.
  return emptyDraft({ sheetRows, settings: { name: makeNetwork().name } });
}

function fibreRow(entry: Entry): Row {
  const gamma = entry.value("effective_area") === undefined ? entry.number("gamma") : undefined;
  const cells = entry.row(FIBRES_SHEET, {
    name: entry.name(),
    lossDbPerKm: GNPY_DEFAULTS.lossDbPerKm,
    dispersion: Math.abs(entry.needed("dispersion", 1e6)),
    areaUm2: gamma === undefined ? entry.number("effective_area", 1e12) : AREA_TIMES_GAMMA / gamma,
  });
  return { entry, cells };
}

function modeRows(transceiver: Entry, load: Entry | undefined, findings: Findings): Row[] {
  const type = transceiver.name();
  const modes = listOf(transceiver.value("mode"));
  if (modes.length === 0) findings.warn(`Left out the transceiver ${quoted(type)}, which lists no modes.`);
  const usualTxOsnrDb = load?.number("tx_osnr");
  return modes.map((mode, index) => {
    const entry = new Entry(objectOf(mode), `${transceiver.place}, mode ${index + 1}`, findings);
    const [gbaud, widthGhz] = [entry.needed("baud_rate", 1e-9), entry.needed("min_spacing", 1e-9)];
    if (gbaud > widthGhz) findings.problem(entry.place, '"baud_rate" is more than "min_spacing"');
    const cells = entry.row(MODES_SHEET, {
      name: `${type} ${entry.name("format")}`,
      gbps: entry.needed("bit_rate", 1e-9),
      gbaud,
      widthGhz,
      osnrDb: entry.needed("OSNR"),
      txOsnrDb: entry.number("tx_osnr") ?? usualTxOsnrDb,
      price: entry.number("cost"),
    });
    return { entry, cells };
  });
}

function lineCells(span?: Entry, roadm?: Entry, load?: Entry): Cells | undefined {
  if (!span && !roadm && !load) return undefined;
  const powerDbm = load?.number("power_dbm") ?? 0;
  const gbaud = load?.number("baud_rate", 1e-9) ?? REFERENCE_GBAUD;
  const longestSpanKm = span?.number(
    "max_length",
    span.text("length_units")?.toLowerCase() === "m" ? 0.001 : 1,
  );
  const [lowest, highest] = [load?.number("f_min", 1e-9), load?.number("f_max", 1e-9)];
  const roadmOutDbm = roadm?.number("target_pch_out_db");
  return {
    ...LINE_SHEET.defaultRows[0],
    ...span?.row(LINE_SHEET, {
      longestSpanKm,
      spacingKm: Math.min(LINE_SHEET.columns.spacingKm.default, Math.max(1, longestSpanKm ?? Infinity)),
      connectorLossDb: (span.number("con_in") ?? 0) + (span.number("con_out") ?? 0),
      ageingDb: span.number("EOL"),
      leastLossDb: span.number("padding"),
    }),
    ...roadm?.row(LINE_SHEET, {
      roadmLossDb: roadmOutDbm === undefined ? undefined : powerDbm - roadmOutDbm,
      addDropOsnrDb: roadm.number("add_drop_osnr"),
    }),
    ...load?.row(LINE_SHEET, {
      launchDbm: powerDbm + 10 * Math.log10(REFERENCE_GBAUD / Math.max(0, gbaud)),
      marginDb: load.number("sys_margins"),
      bandGhz: lowest === undefined || highest === undefined ? undefined : highest - lowest,
    }),
  };
}
