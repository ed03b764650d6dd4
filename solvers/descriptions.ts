/** Every study's description. The window may load this; the algorithms are behind `engines.ts`. */
import { InputError } from "../model/errors";
import type { StudyDescription } from "../model/study";
import { failuresDescription } from "./failures/description";
import { fixDescription } from "./fix/description";
import { availabilityDescription } from "./availability/description";
import { growthDescription } from "./growth/description";
import { rwaDescription } from "./rwa/description";
import { protectionDescription } from "./survivability/description";
import { thinningDescription } from "./thinning/description";

export const STUDIES: readonly StudyDescription[] = [
  rwaDescription,
  protectionDescription,
  thinningDescription,
  failuresDescription,
  fixDescription,
  availabilityDescription,
  growthDescription,
];

export function findStudy(id: string): StudyDescription {
  const study = STUDIES.find((candidate) => candidate.id === id);
  if (!study)
    throw new InputError(`There is no study "${id}". Choose one of: ${STUDIES.map((s) => s.id).join(", ")}.`);
  return study;
}
