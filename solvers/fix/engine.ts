import type { StudyEngine } from "../../model/study";
import { checkFix } from "./check";
import type { FixOptions } from "./description";
import type { FixDetails } from "./details";
import { presentFix } from "./present";
import { solveFix } from "./solve";

export const fixEngine: StudyEngine<FixOptions, FixDetails> = {
  solve: solveFix,
  check: checkFix,
  present: presentFix,
};
