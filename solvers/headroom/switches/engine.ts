import type { StudyEngine } from "../../../model/study";
import { checkSwitchHeadroom } from "./check";
import type { SwitchHeadroomOptions } from "./description";
import type { SwitchHeadroomDetails } from "./details";
import { presentSwitchHeadroom } from "./present";
import { solveSwitchHeadroom } from "./solve";

export const switchHeadroomEngine: StudyEngine<SwitchHeadroomOptions, SwitchHeadroomDetails> = {
  solve: async (input, control) => solveSwitchHeadroom(input, control),
  check: checkSwitchHeadroom,
  present: presentSwitchHeadroom,
};
