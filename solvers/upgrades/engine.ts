import type { StudyEngine } from "../../model/study";
import { checkUpgrades } from "./check";
import type { UpgradesOptions } from "./description";
import type { UpgradesDetails } from "./details";
import { presentUpgrades } from "./present";
import { solveUpgrades } from "./solve";

export const upgradesEngine: StudyEngine<UpgradesOptions, UpgradesDetails> = {
  solve: async (input, control) => solveUpgrades(input, control),
  check: checkUpgrades,
  present: presentUpgrades,
};
