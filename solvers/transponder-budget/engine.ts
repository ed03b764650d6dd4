import type { StudyEngine } from "../../model/study";
import { checkBudget } from "./check";
import type { BudgetOptions } from "./description";
import type { BudgetDetails } from "./details";
import { presentBudget } from "./present";
import { solveBudget } from "./solve";

export const budgetEngine: StudyEngine<BudgetOptions, BudgetDetails> = {
  solve: solveBudget,
  check: checkBudget,
  present: presentBudget,
};
