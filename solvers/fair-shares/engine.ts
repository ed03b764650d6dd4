import type { StudyEngine } from "../../model/study";
import { checkFairShares } from "./check";
import type { FairSharesOptions } from "./description";
import type { FairSharesDetails } from "./details";
import { presentFairShares } from "./present";
import { solveFairShares } from "./solve";

export const fairSharesEngine: StudyEngine<FairSharesOptions, FairSharesDetails> = {
  solve: async (input, control) => solveFairShares(input, control),
  check: checkFairShares,
  present: presentFairShares,
};
