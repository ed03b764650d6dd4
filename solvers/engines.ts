import type { StudyEngine } from "../model/study";

// Each engine takes its own option values, which `resolveRequest` has checked against the same description.
const LOADERS: Record<string, () => Promise<StudyEngine<unknown>>> = {
  rwa: async () => (await import("./rwa/engine")).rwaEngine,
  fix: async () => (await import("./fix/engine")).fixEngine,
};

export function loadEngine(studyId: string): Promise<StudyEngine<unknown>> {
  return LOADERS[studyId]();
}
