import type { StudyEngine } from "../../model/study";
import { checkProtection } from "./check/check";
import { compareSchemes, designForComparison } from "./compare";
import type { ProtectionOptions } from "./description";
import { designScheme } from "./design";
import type { ProtectionDetails } from "./details";
import { presentProtection } from "./present/present";
import { settleOptions } from "./schemes";

export const protectionEngine: StudyEngine<ProtectionOptions, ProtectionDetails> = {
  async solve({ network, options, method, seed }, control) {
    const task = { network, options: settleOptions(options, method), method, seed };
    return (task.options.scheme === "compare" ? compareSchemes : designScheme)(task, control);
  },
  check: checkProtection,
  present: presentProtection,
  tasks: { designForComparison },
};
