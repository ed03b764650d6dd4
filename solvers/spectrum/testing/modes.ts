import { MODES_SHEET } from "../../../model/equipment";
import type { Network, SheetRow } from "../../../model/network";

/** With these transceiver modes alone: 100 Gb/s in 50 GHz, unless they say otherwise. */
export function withModes(network: Network, modes: SheetRow["cells"][]): Network {
  const sheetRows = modes.map((cells, index) => ({
    id: `mode ${index}`,
    sheet: MODES_SHEET.id,
    cells: { gbps: 100, gbaud: 32, widthGhz: 50, price: 1, ...cells },
  }));
  return { ...network, sheetRows };
}
