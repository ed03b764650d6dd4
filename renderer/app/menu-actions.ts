import { spotlight } from "@mantine/spotlight";
import type { MenuAction } from "../../model/messages";
import { deleteSelection } from "../editing/actions";
import { redo, undo } from "../editing/apply";
import { chooseFilesToImport } from "../import/store";
import { exportNetwork, saveCopy } from "../project/file-actions";
import { openSettings } from "../project/SettingsDialog";
import { openSnapshots } from "../project/SnapshotsDialog";
import { mapHandle } from "../workspace/map-handle";
import { isEditable } from "../workspace/shown";
import { goTo, useWorkspace } from "../workspace/store";
import { isDialogOpen, isTyping } from "./focus";
import { useProjectStore } from "./project";

export const TOGGLE_THEME_EVENT = "spanwise:toggle-theme";

export { redo, undo };

function inProject(action: () => unknown): () => void {
  return () => {
    if (useProjectStore.getState().project && !isDialogOpen()) action();
  };
}

// While a field has the focus, Undo belongs to its text.
const ACTIONS: Record<MenuAction, () => unknown> = {
  undo: () => (isTyping() ? document.execCommand("undo") : inProject(undo)()),
  redo: () => (isTyping() ? document.execCommand("redo") : inProject(redo)()),
  search: inProject(spotlight.open),
  "fit-map": () => mapHandle.current?.fit(),
  "toggle-theme": () => window.dispatchEvent(new Event(TOGGLE_THEME_EVENT)),
  import: chooseFilesToImport,
  export: inProject(exportNetwork),
  "save-copy": inProject(saveCopy),
  settings: inProject(openSettings),
  snapshots: inProject(openSnapshots),
  delete: inProject(() => isEditable(useWorkspace.getState().section) && deleteSelection()),
  "go-network": () => goTo("network"),
  "go-traffic": () => goTo("traffic"),
  "go-plan": () => goTo("plan"),
  "go-failures": () => goTo("failures"),
  "go-compare": () => goTo("compare"),
  "go-reports": () => goTo("reports"),
};

export function runMenuAction(action: MenuAction): void {
  ACTIONS[action]();
}
