import type { StudyEngine } from "../../model/study";
import { checkSpares } from "./check";
import type { SparesOptions } from "./description";
import type { SparesDetails } from "./details";
import { presentSpares } from "./present";
import { solveSpares } from "./solve";

export const sparesEngine: StudyEngine<SparesOptions, SparesDetails> = {
  solve: async (input, control) => solveSpares(input, control),
  check: checkSpares,
  present: presentSpares,
};
