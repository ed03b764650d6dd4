/** The sheets that a study of reach or cost lists in its description. */
import {
  AMPLIFIERS_SHEET,
  FIBRES_SHEET,
  LINE_SHEET,
  LINK_LOSSES_SHEET,
  MODES_SHEET,
  PRICES_SHEET,
  REGENERATOR_SITES_SHEET,
} from "../../model/equipment";
import type { Sheet } from "../../model/sheet";

export const EQUIPMENT_SHEETS: readonly Sheet[] = [
  MODES_SHEET,
  LINE_SHEET,
  FIBRES_SHEET,
  AMPLIFIERS_SHEET,
  LINK_LOSSES_SHEET,
  REGENERATOR_SITES_SHEET,
  PRICES_SHEET,
];
