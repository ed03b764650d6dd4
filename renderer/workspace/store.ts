import { create } from "zustand";

export type SectionId = "network" | "traffic" | "plan";

interface WorkspaceStore {
  section: SectionId;
  /** The dock tab last chosen in each section. */
  tabs: Partial<Record<SectionId, string>>;
}

export const useWorkspace = create<WorkspaceStore>(() => ({ section: "network", tabs: {} }));

export function goTo(section: SectionId, tab?: string): void {
  useWorkspace.setState(({ tabs }) => ({ section, tabs: tab ? { ...tabs, [section]: tab } : tabs }));
}
