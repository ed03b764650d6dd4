import type { StudyEngine } from "../../model/study";
import { checkBacklog } from "./check/check";
import type { BacklogOptions } from "./description";
import type { BacklogDetails } from "./details";
import { presentBacklog } from "./present/present";
import { solveBacklog } from "./solve";

export const backlogEngine: StudyEngine<BacklogOptions, BacklogDetails> = {
  solve: solveBacklog,
  check: checkBacklog,
  present: presentBacklog,
};
