/** This window's copy of its project. Only messages from the main process change it. */
import { create } from "zustand";
import type { ProjectState } from "../../model/messages";
import type { Network } from "../../model/network";

interface ProjectStore {
  /** Undefined until the main process has answered; null on the start screen. */
  project: ProjectState | null | undefined;
}

export const useProjectStore = create<ProjectStore>(() => ({ project: undefined }));

export function updateProject(update: (project: ProjectState) => Partial<ProjectState>): void {
  useProjectStore.setState(({ project }) => (project ? { project: { ...project, ...update(project) } } : {}));
}

/** For components inside the workspace, which is unmounted before its project goes. */
export function useProject<Part>(select: (project: ProjectState) => Part): Part {
  return useProjectStore(({ project }) => select(project!));
}

export function useNetwork(): Network {
  return useProject((project) => project.network);
}

export function currentNetwork(): Network {
  return useProjectStore.getState().project!.network;
}
