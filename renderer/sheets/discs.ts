/** Sheets whose rows are discs on the map, such as weather cells: how they are drawn and placed. */
import { IconCircleDashed } from "@tabler/icons-react";
import { shownCell } from "../../model/edits/sheet-cells";
import { addSheetRows } from "../../model/edits/sheets";
import type { Network } from "../../model/network";
import { defaultCell, shownRows } from "../../model/sheet";
import type { StudyDescription } from "../../model/study";
import { showNotice } from "../app/notices";
import { applyEdit } from "../editing/apply";
import type { MapDisc } from "../map/types";
import type { MapTool } from "../workspace/map-tool";
import { useWorkspace } from "../workspace/store";
import { sheetTabId } from "./tabs";

const discSheets = ({ sheets = [] }: StudyDescription) =>
  sheets.flatMap((sheet) => (sheet.disc ? [{ sheet, disc: sheet.disc }] : []));

const rounded = (value: number) => Number(value.toFixed(4));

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

export function discTools(study: StudyDescription): MapTool[] {
  return discSheets(study).map(({ sheet, disc }) => ({
    id: sheetTabId(sheet.id),
    label: `Place a ${sheet.noun}`,
    icon: IconCircleDashed,
    drag: "circle",
    hint: "Drag out from its centre, then edit it in the table.",
    onGesture(gesture) {
      if (gesture.kind !== "circle") return undefined;
      if (!gesture.disc) return showNotice(`A ${sheet.noun} needs a network with real coordinates.`);
      const { lon, lat, radiusKm } = gesture.disc;
      const cells = {
        [disc.x]: rounded(lon),
        [disc.y]: rounded(lat),
        [disc.radius]: Number(radiusKm.toPrecision(3)),
      };
      useWorkspace.setState(({ section, tabs }) => ({ tabs: { ...tabs, [section]: sheetTabId(sheet.id) } }));
      return applyEdit((network) => addSheetRows(network, sheet, [cells]));
    },
  }));
}
