import type { StudyEngine } from "../../model/study";
import { checkAvailability } from "./check";
import type { AvailabilityOptions } from "./description";
import type { AvailabilityDetails } from "./details";
import { presentAvailability } from "./present";
import { solveAvailability } from "./solve";

export const availabilityEngine: StudyEngine<AvailabilityOptions, AvailabilityDetails> = {
  solve: solveAvailability,
  check: checkAvailability,
  present: presentAvailability,
};
