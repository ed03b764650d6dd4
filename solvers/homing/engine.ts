import type { StudyEngine } from "../../model/study";
import { checkHoming } from "./check";
import type { HomingOptions } from "./description";
import type { HomingDetails } from "./details";
import { presentHoming } from "./present";
import { solveHoming } from "./solve";

export const homingEngine: StudyEngine<HomingOptions, HomingDetails> = {
  solve: solveHoming,
  check: checkHoming,
  present: presentHoming,
};
