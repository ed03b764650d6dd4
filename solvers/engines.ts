import type { StudyEngine } from "../model/study";

// Each engine takes its own option values, which `resolveRequest` has checked against the same description.
const LOADERS: Record<string, () => Promise<StudyEngine<unknown>>> = {
  rwa: async () => (await import("./rwa/engine")).rwaEngine,
  rsa: async () => (await import("./rsa/engine")).rsaEngine,
  protection: async () => (await import("./survivability/engine")).protectionEngine,
  signal: async () => (await import("./optics/signal/engine")).signalEngine,
  thinning: async () => (await import("./thinning/engine")).thinningEngine,
  failures: async () => (await import("./failures/engine")).failuresEngine,
  fix: async () => (await import("./fix/engine")).fixEngine,
  direction: async () => (await import("./direction/engine")).directionEngine,
  homing: async () => (await import("./homing/engine")).homingEngine,
  availability: async () => (await import("./availability/engine")).availabilityEngine,
  growth: async () => (await import("./growth/engine")).growthEngine,
  "fair-shares": async () => (await import("./fair-shares/engine")).fairSharesEngine,
  ring: async () => (await import("./ring/engine")).ringEngine,
  feeds: async () => (await import("./feeds/engine")).feedsEngine,
  delivery: async () => (await import("./delivery/engine")).deliveryEngine,
  backlog: async () => (await import("./backlog/engine")).backlogEngine,
  upgrades: async () => (await import("./upgrades/engine")).upgradesEngine,
  "link-headroom": async () => (await import("./headroom/links/engine")).linkHeadroomEngine,
  "switch-headroom": async () => (await import("./headroom/switches/engine")).switchHeadroomEngine,
  spares: async () => (await import("./spares/engine")).sparesEngine,
  budget: async () => (await import("./transponder-budget/engine")).budgetEngine,
};

export function loadEngine(studyId: string): Promise<StudyEngine<unknown>> {
  return LOADERS[studyId]();
}
