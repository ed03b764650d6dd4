import type { StudyEngine } from "../../model/study";
import { checkRsa } from "./check/check";
import type { RsaOptions } from "./description";
import type { RsaDetails } from "./details";
import { presentRsa } from "./present/present";
import { solveRsa } from "./solve";

export const rsaEngine: StudyEngine<RsaOptions, RsaDetails> = {
  solve: solveRsa,
  check: checkRsa,
  present: presentRsa,
};
