import type { Network } from "../../model/network";
import { shownRows } from "../../model/sheet";
import type { StudyDescription } from "../../model/study";
import type { DockTab } from "../workspace/Dock";
import { SheetTable } from "./SheetTable";

export const sheetTabId = (sheet: string) => `sheet-${sheet}`;

export function sheetTabs(study: StudyDescription, network: Network): DockTab[] {
  return (study.sheets ?? []).map((sheet) => ({
    id: sheetTabId(sheet.id),
    label: sheet.title,
    count: shownRows(network, sheet).length,
    content: <SheetTable study={study.id} sheet={sheet} />,
  }));
}
