import type { StudyEngine } from "../../model/study";
import { checkFailures } from "./check/check";
import type { FailuresOptions } from "./description";
import type { FailuresDetails } from "./details";
import { presentSweep } from "./present/sweep";
import { sweepFailures } from "./sweep";

export const failuresEngine: StudyEngine<FailuresOptions, FailuresDetails> = {
  solve: sweepFailures,
  check: checkFailures,
  present: presentSweep,
};
