import { spotlight } from "@mantine/spotlight";
import type { MenuAction } from "../../model/messages";
import { chooseFilesToImport } from "../import/store";
import { mapHandle } from "../workspace/map-handle";
import { goTo } from "../workspace/store";
import { attempt } from "./bridge";
import { useProjectStore } from "./project";

export const TOGGLE_THEME_EVENT = "spanwise:toggle-theme";

export const undo = () => attempt("Could not undo", "project.undo", {});
export const redo = () => attempt("Could not redo", "project.redo", {});

export function isTyping(): boolean {
  const focused = document.activeElement;
  return (
    focused instanceof HTMLTextAreaElement ||
    (focused instanceof HTMLInputElement &&
      !focused.readOnly &&
      !["checkbox", "radio"].includes(focused.type))
  );
}

function inProject(action: () => unknown): () => void {
  return () => {
    if (useProjectStore.getState().project) action();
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
  "go-network": () => goTo("network"),
  "go-traffic": () => goTo("traffic"),
  "go-plan": () => goTo("plan"),
};

export function runMenuAction(action: MenuAction): void {
  ACTIONS[action]();
}
