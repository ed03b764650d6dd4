/** Every study's description. The window may load this; the algorithms are behind `engines.ts`. */
import { InputError } from "../model/errors";
import type { RunKind } from "../model/report";
import type { RunSummary } from "../model/run";
import type { StudyDescription } from "../model/study";
import { failuresDescription } from "./failures/description";
import { fairSharesDescription } from "./fair-shares/description";
import { ringDescription } from "./ring/description";
import { feedsDescription } from "./feeds/description";
import { backlogDescription } from "./backlog/description";
import { deliveryDescription } from "./delivery/description";
import { directionDescription } from "./direction/description";
import { homingDescription } from "./homing/description";
import { fixDescription } from "./fix/description";
import { availabilityDescription } from "./availability/description";
import { growthDescription } from "./growth/description";
import { signalDescription } from "./optics/signal/description";
import { rsaDescription } from "./rsa/description";
import { rwaDescription } from "./rwa/description";
import { protectionDescription } from "./survivability/description";
import { linkHeadroomDescription } from "./headroom/links/description";
import { switchHeadroomDescription } from "./headroom/switches/description";
import { thinningDescription } from "./thinning/description";
import { upgradesDescription } from "./upgrades/description";
import { sparesDescription } from "./spares/description";
import { budgetDescription } from "./transponder-budget/description";

export const STUDIES: readonly StudyDescription[] = [
  rwaDescription,
  rsaDescription,
  signalDescription,
  protectionDescription,
  thinningDescription,
  failuresDescription,
  fixDescription,
  availabilityDescription,
  growthDescription,
  feedsDescription,
  deliveryDescription,
  ringDescription,
  fairSharesDescription,
  backlogDescription,
  homingDescription,
  directionDescription,
  upgradesDescription,
  linkHeadroomDescription,
  switchHeadroomDescription,
  sparesDescription,
  budgetDescription,
];

export function findStudy(id: string): StudyDescription {
  const study = STUDIES.find((candidate) => candidate.id === id);
  if (!study)
    throw new InputError(`There is no study "${id}". Choose one of: ${STUDIES.map((s) => s.id).join(", ")}.`);
  return study;
}

export function runKindOf({ setup }: RunSummary): RunKind {
  if (setup.study === protectionDescription.id) return "protection";
  return STUDIES.find(({ id }) => id === setup.study)?.section === "failures" ? "analysis" : "plan";
}
