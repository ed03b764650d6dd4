/** The equipment sheets, read and checked. */
import {
  AMPLIFIERS_SHEET,
  FIBRES_SHEET,
  LINE_SHEET,
  LINK_LOSSES_SHEET,
  MODES_SHEET,
  PRICES_SHEET,
  ROADM,
} from "../../model/equipment";
import { InputError, type Problem } from "../../model/errors";
import type { Network } from "../../model/network";
import { rowsOf, shownRows, type RowValues } from "../../model/sheet";

export type ModeRow = RowValues<typeof MODES_SHEET>;
export type Fibre = RowValues<typeof FIBRES_SHEET>;
export type Amplifier = RowValues<typeof AMPLIFIERS_SHEET>;
export type LinkLoss = RowValues<typeof LINK_LOSSES_SHEET>;

export interface Equipment {
  modes: ModeRow[];
  fibres: Fibre[];
  amplifiers: Amplifier[];
  line: RowValues<typeof LINE_SHEET>;
  prices: RowValues<typeof PRICES_SHEET>;
  /** By link id. */
  losses: Map<string, LinkLoss[]>;
  /** Without any, as on a point-to-point line, there are no boosters and no noise from adding and dropping. */
  hasRoadms: boolean;
}

export function equipmentOf(network: Network): Equipment {
  const problems: Problem[] = [MODES_SHEET, LINE_SHEET, FIBRES_SHEET, AMPLIFIERS_SHEET, PRICES_SHEET]
    .filter((sheet) => shownRows(network, sheet).length === 0)
    .map(({ title }) => ({ place: title, message: "the table is empty; add a row" }));
  if (problems.length > 0) throw new InputError(problems);
  const refuse = ({ place }: { place: string }, message: string) => problems.push({ place, message });
  const named = <Row extends { name: string; place: string }>(rows: Row[]) => {
    const places = new Map<string, string>();
    for (const row of rows)
      if (places.has(row.name))
        refuse(row, `the name "${row.name}" is already used in ${places.get(row.name)}`);
      else places.set(row.name, row.place);
    return rows;
  };
  const only = <Row extends { place: string }>([first, ...more]: Row[]) => {
    for (const row of more) refuse(row, "this table takes one row; delete the others");
    return first;
  };

  const modes = named(rowsOf(network, MODES_SHEET));
  for (const mode of modes) {
    if ((mode.osnrDb === undefined) === (mode.reachKm === undefined))
      refuse(mode, 'fill in either "Required OSNR" or "Reach", and leave the other empty');
    if (mode.gbaud > mode.widthGhz)
      refuse(mode, `${mode.gbaud} GBd does not fit in a slot width of ${mode.widthGhz} GHz`);
  }

  const amplifiers = named(rowsOf(network, AMPLIFIERS_SHEET));
  for (const amplifier of amplifiers) {
    if (amplifier.minGainDb > amplifier.maxGainDb) refuse(amplifier, '"Least gain" is more than "Most gain"');
    if ((amplifier.lowGainNoiseFigureDb ?? Infinity) < amplifier.noiseFigureDb)
      refuse(amplifier, '"Noise figure at least gain" cannot be less than "Noise figure"');
  }
  if (amplifiers.every(({ namedOnly }) => namedOnly))
    refuse(amplifiers[0], 'clear "Only where named" for at least one amplifier');

  const line = only(rowsOf(network, LINE_SHEET));
  if (line.spacingKm > line.longestSpanKm) refuse(line, '"Amplifier spacing" is more than "Longest span"');

  const fibres = named(rowsOf(network, FIBRES_SHEET));
  const losses = new Map<string, LinkLoss[]>();
  for (const row of rowsOf(network, LINK_LOSSES_SHEET)) {
    const earlier = losses.get(row.link) ?? [];
    const twin = earlier.find(({ span }) => span === row.span);
    if (twin) refuse(row, `this ${row.span ? "span" : "link"} is already in ${twin.place}`);
    if (row.lossDbPerKm !== undefined && row.totalLossDb !== undefined)
      refuse(row, 'fill in "Attenuation" or "Total loss", not both');
    if (row.fibre !== undefined && !fibres.some(({ name }) => name === row.fibre))
      refuse(
        row,
        `"${row.fibre}" is not a fibre type; choose one of ${fibres.map(({ name }) => name).join(", ")}`,
      );
    losses.set(row.link, [...earlier, row]);
  }

  const prices = only(rowsOf(network, PRICES_SHEET));
  if (problems.length > 0) throw new InputError(problems);
  const hasRoadms = network.sites.some(({ attributes }) => attributes?.[ROADM] !== "none");
  return { modes, fibres, amplifiers, line, prices, losses, hasRoadms };
}
