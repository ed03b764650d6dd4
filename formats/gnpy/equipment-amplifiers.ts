/** GNPy's amplifier models, as rows with two noise figures. */
import { AMPLIFIERS_SHEET } from "../../model/equipment";
import { jsonAsText } from "../../model/json-values";
import { counted } from "../../model/units";
import type { Findings, WarningKind } from "../findings";
import type { Cells, Entry } from "./equipment-entry";
import { listOf } from "./json";

const leftOut =
  (what: string): WarningKind =>
  (count, examples) =>
    `Left out ${counted(count, "amplifier type")} ${what} (${examples}).`;
const raman = leftOut("with Raman gain, which is not modelled");
const multiBand = leftOut("for several bands, which are not modelled");
const otherModel = leftOut("of two stages, or whose noise is in another file or an unknown model");
const approximated: WarningKind = (count, examples) =>
  `Gave ${counted(count, "OpenROADM amplifier type")} one noise figure, that for 20 dB of loss at the launch power (${examples}).`;

/** OSNR in 0.1 nm is input power in dBm, less the noise figure, plus this. */
const QUANTUM_LIMIT_DB = 58;
const TYPICAL_LOSS_DB = 20;
/** A booster that OpenROADM counts as noiseless gets the least that the table takes. */
const NOISELESS_DB = AMPLIFIERS_SHEET.columns.noiseFigureDb.min;

export function amplifierRows(
  entries: readonly Entry[],
  launchDbm: number,
  findings: Findings,
): { entry: Entry; cells: Cells }[] {
  const inputDbm = launchDbm - TYPICAL_LOSS_DB;
  const rows = entries.flatMap((entry) => {
    const name = entry.name();
    const model = entry.text("type_def")?.split(":").at(-1) ?? "variable_gain";
    const skip = (kind: WarningKind) => (findings.warn(kind, name), []);
    if (jsonAsText(entry.value("raman")) === "true") return skip(raman);
    if (model === "multi_band") return skip(multiBand);

    let noiseFigureDb: number;
    let lowGainNoiseFigureDb: number | undefined;
    if (model === "variable_gain")
      [noiseFigureDb, lowGainNoiseFigureDb] = [entry.needed("nf_min"), entry.needed("nf_max")];
    else if (model === "fixed_gain") {
      noiseFigureDb = entry.needed("nf0");
      // Only distributed gain has an effective noise figure below 0 dB.
      if (noiseFigureDb < 0) return skip(raman);
    } else if (model === "openroadm_booster") noiseFigureDb = NOISELESS_DB;
    else if (model === "openroadm_preamp")
      noiseFigureDb = inputDbm + QUANTUM_LIMIT_DB - Math.min((4 * inputDbm + 275) / 7, 33);
    else if (model === "openroadm") {
      const coefficients = listOf(entry.value("nf_coef")).map((value) => Number(jsonAsText(value)));
      if (coefficients.length === 0 || coefficients.some(Number.isNaN)) return skip(otherModel);
      noiseFigureDb =
        inputDbm + QUANTUM_LIMIT_DB - coefficients.reduce((osnr, next) => osnr * inputDbm + next, 0);
    } else return skip(otherModel);
    if (model.startsWith("openroadm")) findings.warn(approximated, name);

    const [minGainDb, maxGainDb] = [entry.needed("gain_min"), entry.needed("gain_flatmax")];
    if (minGainDb > maxGainDb) findings.problem(entry.place, '"gain_min" is more than "gain_flatmax"');
    if (noiseFigureDb > (lowGainNoiseFigureDb ?? Infinity))
      findings.problem(entry.place, '"nf_min" is more than "nf_max"');
    const namedOnly = jsonAsText(entry.value("allowed_for_design")) !== "true";
    const price = AMPLIFIERS_SHEET.columns.price.default;
    const cells = entry.row(AMPLIFIERS_SHEET, {
      name,
      minGainDb,
      maxGainDb,
      noiseFigureDb,
      lowGainNoiseFigureDb,
      price,
      namedOnly,
    });
    return [{ entry, cells }];
  });
  if (rows.length > 0 && rows.every(({ cells }) => cells.namedOnly)) {
    findings.warn('No amplifier type that was read is "allowed_for_design", so any of them may be placed.');
    for (const { cells } of rows) cells.namedOnly = false;
  }
  return rows;
}
