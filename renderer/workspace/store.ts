import { create } from "zustand";
import { useSelection } from "../selection/store";

export type SectionId = "network" | "traffic" | "plan" | "failures" | "compare" | "reports";

interface WorkspaceStore {
  section: SectionId;
  /** The dock tab last chosen in each section. */
  tabs: Partial<Record<SectionId, string>>;
  /** The map tool chosen; without one, the section's first. */
  tool?: string;
  /** Until the planner leaves the section, opens a form or drags the divider. */
  isDockEnlarged?: boolean;
}

export const useWorkspace = create<WorkspaceStore>(() => ({ section: "network", tabs: {} }));

export function chooseTool(tool?: string): void {
  useWorkspace.setState({ tool });
}

export function goTo(section: SectionId, tab?: string): void {
  // A result's routes mean nothing in another section.
  if (section !== useWorkspace.getState().section)
    useSelection.setState({ routes: [], lightpaths: [], detail: undefined });
  useWorkspace.setState(({ tabs, isDockEnlarged, section: left }) => ({
    section,
    isDockEnlarged: isDockEnlarged && section === left,
    tool: undefined,
    tabs: tab ? { ...tabs, [section]: tab } : tabs,
  }));
}
