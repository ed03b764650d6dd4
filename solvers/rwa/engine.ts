import type { StudyEngine } from "../../model/study";
import { checkRwa } from "./check/check";
import type { RwaOptions } from "./description";
import type { RwaDetails } from "./details";
import { presentRwa } from "./present/present";
import { solveRwa } from "./solve";
import { searchIfInTime } from "./team";

export const rwaEngine: StudyEngine<RwaOptions, RwaDetails> = {
  solve: solveRwa,
  check: checkRwa,
  present: presentRwa,
  tasks: { search: searchIfInTime },
};
