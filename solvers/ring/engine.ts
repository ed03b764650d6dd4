import type { StudyEngine } from "../../model/study";
import { checkRing } from "./check";
import type { RingOptions } from "./description";
import type { RingDetails } from "./details";
import { presentRing } from "./present";
import { solveRing } from "./solve";

export const ringEngine: StudyEngine<RingOptions, RingDetails> = {
  solve: solveRing,
  check: checkRing,
  present: presentRing,
};
