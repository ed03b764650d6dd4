import type { StudyEngine } from "../../model/study";
import { checkDirections } from "./check";
import type { DirectionOptions } from "./description";
import type { DirectionDetails } from "./details";
import { presentDirections } from "./present";
import { solveDirections } from "./solve";

export const directionEngine: StudyEngine<DirectionOptions, DirectionDetails> = {
  solve: async (input, control) => solveDirections(input, control),
  check: checkDirections,
  present: presentDirections,
};
