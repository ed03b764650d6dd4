import type { StudyEngine } from "../../model/study";
import { checkThinning } from "./check/check";
import { compareRules, designVariants } from "./compare";
import type { ThinningOptions } from "./description";
import { designWithYardstick, reroutingYardstick } from "./design";
import type { ThinningDetails } from "./details";
import { promiseOnInstalled } from "./installed";
import { ruleFiles } from "./present/files";
import { presentThinning } from "./present/present";
import { settle } from "./settle";
import { stressTest } from "./stress";

export const thinningEngine: StudyEngine<ThinningOptions, ThinningDetails> = {
  async solve(input, control) {
    const task = settle(input);
    const { goal, rule } = task.options;
    control.report({ phase: "Listing the states" });
    const solve =
      goal === "promise" ? promiseOnInstalled : rule === "compare" ? compareRules : designWithYardstick;
    const solution = await solve(task, control);
    const plan = solution.plan?.thinning;
    if (!plan) return solution;
    const details = { ...solution.details, stress: stressTest(plan, task.seed) };
    return { ...solution, details, files: ruleFiles(task.network, plan) };
  },
  check: checkThinning,
  present: presentThinning,
  tasks: { reroutingYardstick, designVariants },
};
