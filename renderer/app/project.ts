/** This window's copy of its project. Only messages from the main process change it. */
import { create } from "zustand";
import type { ProjectState } from "../../model/messages";
import { makeNetwork, type Network } from "../../model/network";

interface ProjectStore {
  /** Undefined until the main process has answered; null on the start screen. */
  project: ProjectState | null | undefined;
}

export const useProjectStore = create<ProjectStore>(() => ({ project: undefined }));

export function updateProject(update: (project: ProjectState) => Partial<ProjectState>): void {
  useProjectStore.setState(({ project }) => (project ? { project: { ...project, ...update(project) } } : {}));
}

/** What a dialog sees while it fades out after its project has closed. */
const CLOSED: ProjectState = {
  path: "",
  network: makeNetwork(),
  runs: [],
  snapshots: [],
  scenarios: [],
  reportSpec: null,
  history: { undo: null, redo: null },
};

export function useProject<Part>(select: (project: ProjectState) => Part): Part {
  return useProjectStore(({ project }) => select(project ?? CLOSED));
}

export function useNetwork(): Network {
  return useProject((project) => project.network);
}

export function currentNetwork(): Network {
  return (useProjectStore.getState().project ?? CLOSED).network;
}
