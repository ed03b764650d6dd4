/** Sheets whose rows are discs on the map, such as weather cells. */
import { shownCell } from "../../model/edits/sheet-cells";
import type { Network } from "../../model/network";
import { defaultCell, shownRows } from "../../model/sheet";
import type { StudyDescription } from "../../model/study";
import type { MapDisc } from "./types";

export const discSheets = ({ sheets = [] }: StudyDescription) =>
  sheets.flatMap((sheet) => (sheet.disc ? [{ sheet, disc: sheet.disc }] : []));

export function discsOf(study: StudyDescription, network: Network): MapDisc[] {
  return discSheets(study).flatMap(({ sheet, disc }) =>
    shownRows(network, sheet).flatMap(({ cells }) => {
      const [lon, lat, radiusKm] = [disc.x, disc.y, disc.radius].map(
        (key) => cells[key] ?? defaultCell(sheet.columns[key]),
      );
      if (typeof lon !== "number" || typeof lat !== "number" || typeof radiusKm !== "number") return [];
      const words = (kind: string) =>
        Object.entries(sheet.columns)
          .flatMap(([key, column]) =>
            column.kind === kind ? (shownCell(network, column, cells[key]) ?? []) : [],
          )
          .join(", ");
      return [{ lon, lat, radiusKm, label: words("text") || words("choice") }];
    }),
  );
}
