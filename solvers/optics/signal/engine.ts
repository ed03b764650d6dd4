import type { StudyEngine } from "../../../model/study";
import { checkSignal } from "../check/signal";
import type { SignalOptions } from "./description";
import type { SignalDetails } from "./details";
import { presentSignal } from "./present";
import { solveSignal } from "./solve";

export const signalEngine: StudyEngine<SignalOptions, SignalDetails> = {
  solve: solveSignal,
  check: checkSignal,
  present: presentSignal,
};
