/** The map tools that place the discs of a sheet, such as weather cells. */
import { IconCircleDashed } from "@tabler/icons-react";
import { discSheets } from "../../drawing/map/discs";
import { addSheetRows } from "../../model/edits/sheets";
import type { StudyDescription } from "../../model/study";
import { showNotice } from "../app/notices";
import { applyEdit } from "../editing/apply";
import type { MapTool } from "../workspace/map-tool";
import { useWorkspace } from "../workspace/store";
import { sheetTabId } from "./tabs";

export { discsOf } from "../../drawing/map/discs";

const rounded = (value: number) => Number(value.toFixed(4));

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
