import { isDialogOpen, isTyping } from "../app/focus";
import { runMenuAction } from "../app/menu-actions";
import { clearSelection } from "../selection/store";
import { chooseTool, useWorkspace } from "./store";

/** Keys without a modifier; the rest are the menu's. Delete in a table clears the cell instead. */
export function handleKey({ key, target }: KeyboardEvent): void {
  if (isTyping() || isDialogOpen()) return;
  if (key === "Escape" && useWorkspace.getState().tool) chooseTool();
  else if (key === "Escape") clearSelection();
  else if ((key === "Delete" || key === "Backspace") && !(target as Element).closest(".ag-root-wrapper"))
    runMenuAction("delete");
}
