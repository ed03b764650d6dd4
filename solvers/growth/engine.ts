import type { StudyEngine } from "../../model/study";
import { checkGrowth } from "./check";
import type { GrowthOptions } from "./description";
import type { GrowthDetails } from "./details";
import { presentGrowth } from "./present";
import { solveGrowth } from "./solve";

export const growthEngine: StudyEngine<GrowthOptions, GrowthDetails> = {
  solve: solveGrowth,
  check: checkGrowth,
  present: presentGrowth,
};
