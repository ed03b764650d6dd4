/** Follows a workbook's sections from ROADM to ROADM, through its amplifier and splice nodes. */
import { counted } from "../../model/units";
import { type Findings, quoted, type WarningKind } from "../findings";
import { GNPY_DEFAULTS, type Line, type LinePart, totalLossDb } from "./line";
import type { Row, Side } from "./sheet-rows";

export interface City {
  name: string;
  row: Row;
  type: "ROADM" | "ILA" | "FUSED";
  /** By neighbour: the row of Links, and which half of it runs from here to there. */
  sections: Map<City, Section>;
  /** By neighbour: the row of Eqpt. Its east amplifier sends to the neighbour; its west one receives from it. */
  equipment: Map<City, Row>;
}

type Section = { row: Row; side: Side };

const lengthAssumed: WarningKind = (count, examples) =>
  `No distance is given for ${counted(count, "section")}, so each is ${GNPY_DEFAULTS.lengthKm} km, as in GNPy (${examples}).`;

/** Every city that is not a ROADM must have two sections. */
export function linesOf(cities: readonly City[], findings: Findings): Line[] {
  const passed = new Set<City>();
  const lines: Line[] = [];
  for (const start of cities.filter((city) => city.type === "ROADM")) {
    for (const [neighbour, first] of start.sections) {
      const parts = [
        amplifier(start.equipment.get(neighbour)?.text("amp type", "east")),
        fibreOf(first, findings),
      ];
      let [from, at] = [start, neighbour];
      const receiver = () => at.equipment.get(from)?.text("amp type", "west");
      while (at.type !== "ROADM") {
        passed.add(at);
        const [[to, section]] = [...at.sections].filter(([city]) => city !== from);
        if (at.type === "FUSED") parts.push({ kind: "splice", lossDb: GNPY_DEFAULTS.spliceLossDb });
        else parts.push(amplifier(at.equipment.get(to)?.text("amp type", "east") ?? receiver()));
        parts.push(fibreOf(section, findings));
        [from, at] = [at, to];
      }
      lines.push({
        place: first.row.place,
        a: start.name,
        b: at.name,
        parts: [...parts, amplifier(receiver())],
      });
    }
  }
  for (const city of cities)
    if (city.type !== "ROADM" && !passed.has(city))
      findings.problem(
        city.row.place,
        `${quoted(city.name)} is on a ring with no ROADM; set the "Type" of its sites to ROADM`,
      );
  return lines;
}

/** The type "fused" says that there is no amplifier. */
function amplifier(type: string | undefined): LinePart {
  return type?.toLowerCase() === "fused" ? { kind: "splice", lossDb: 0 } : { kind: "amplifier", type };
}

/** A blank west cell has its east cell's value. */
function fibreOf({ row, side }: Section, findings: Findings): LinePart {
  const sideOf = (column: string) => (row.text(column, side) ? side : "east");
  const text = (column: string) => row.text(column, sideOf(column));
  const figure = (column: string) => row.figure(column, sideOf(column));
  if (side === "east" && !text("Distance (km)")) findings.warn(lengthAssumed, row.place);
  return {
    kind: "fibre",
    cable: text("Cable id"),
    span: {
      lengthKm: figure("Distance (km)") ?? GNPY_DEFAULTS.lengthKm,
      fibreType: text("Fiber type") ?? GNPY_DEFAULTS.fibreType,
      lossDbPerKm: figure("lineic att") ?? GNPY_DEFAULTS.lossDbPerKm,
      extraLossDb: totalLossDb([figure("Con_in"), figure("Con_out")]),
    },
  };
}
