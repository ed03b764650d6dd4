import type { StudyEngine } from "../../model/study";
import { checkDelivery } from "./check/check";
import type { DeliveryOptions } from "./description";
import type { DeliveryDetails } from "./details";
import { presentDelivery } from "./present/present";
import { solveDelivery } from "./solve";

export const deliveryEngine: StudyEngine<DeliveryOptions, DeliveryDetails> = {
  solve: solveDelivery,
  check: checkDelivery,
  present: presentDelivery,
};
