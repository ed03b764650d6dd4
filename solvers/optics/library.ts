/** From the equipment library and the links to what planners need: see `reach.ts`. */
import { REGENERATOR_SITES_SHEET } from "../../model/equipment";
import type { Link, Network, Settings } from "../../model/network";
import { rowsOf, shownRows } from "../../model/sheet";
import { formatNumber } from "../../model/units";
import { linear } from "./amplifiers";
import { assumptionsOf } from "./assumptions";
import { equipmentOf, type Equipment, type ModeRow } from "./equipment";
import { lineOf, type Line } from "./line";
import { lineNoise, signalOf, slotsOfMode, terminalNoise, type Signal } from "./noise";
import type { Mode, Reach } from "./reach";

/** Far beyond any budget, yet safe to add and multiply. */
const HOPELESS = 1e6;

export function fixedGridRows({ modes }: Equipment, { channelGbps, channelSpacingGhz }: Settings): ModeRow[] {
  return modes.filter(({ gbps, widthGhz }) => gbps >= channelGbps && widthGhz <= channelSpacingGhz);
}

export function noFixedGridMode({ channelGbps, channelSpacingGhz }: Settings): string {
  return `No transceiver mode carries ${formatNumber(channelGbps)} Gb/s within ${formatNumber(channelSpacingGhz)} GHz. Add one to "Transceiver modes", or change the line rate or the channel spacing.`;
}

function strainOf(line: Line, signal: Signal, equipment: Equipment): number {
  if (line.spans.length === 0) return 0;
  const { osnrDb, reachKm = Infinity } = signal.mode;
  if (osnrDb === undefined) return (line.link.lengthKm ?? 0) / reachKm;
  const budget = linear(-osnrDb - equipment.line.marginDb) - terminalNoise(signal.mode, equipment);
  const { amplifiers, nonlinear } = lineNoise(line, signal);
  return budget > 0 ? Math.min(HOPELESS, (amplifiers + nonlinear) / budget) : HOPELESS;
}

/** Links are numbered as given, and sites as in the network. */
export function reachOf(network: Network, links: readonly Link[]): Reach {
  const equipment = equipmentOf(network);
  const lines = links.map((link) => lineOf(link, equipment, network));
  const modeOf = (row: ModeRow, spacingGhz?: number): Mode => {
    const signal = signalOf(row, equipment, spacingGhz);
    const strain = Float64Array.from(lines, (line) => strainOf(line, signal, equipment));
    return { name: row.name, gbps: row.gbps, slots: slotsOfMode(row), price: row.price, strain };
  };
  // Rows about sites that have since been deleted or failed still mean "not everywhere".
  const anywhere = shownRows(network, REGENERATOR_SITES_SHEET).length === 0;
  const allowed = new Set(rowsOf(network, REGENERATOR_SITES_SHEET).map(({ site }) => site));
  return {
    modes: equipment.modes.map((row) => modeOf(row)),
    mayRegenerate: Uint8Array.from(network.sites, ({ id }) => Number(anywhere || allowed.has(id))),
    regeneratorPrice: ({ price }) => price * equipment.prices.regenerator,
    fixedGridModes: fixedGridRows(equipment, network).map((row) => modeOf(row, network.channelSpacingGhz)),
    notes: assumptionsOf(network, equipment, lines),
  };
}
