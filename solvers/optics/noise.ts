/**
 * Noise over signal power, in 0.1 nm, by the closed-form Gaussian-noise model (Poggiolini et al., "The GN-Model of
 * Fiber Non-Linear Propagation and its Applications"): the centre carrier of a full band, spans adding incoherently.
 */
import { REFERENCE_GBAUD } from "../../model/equipment";
import { SLOT_GHZ } from "../../model/flex-plan";
import { linear, type Stage } from "./amplifiers";
import type { Equipment, ModeRow } from "./equipment";
import { stagesOf, type Line, type LineSpan } from "./line";

const LIGHT_M_PER_S = 299_792_458;
const WAVELENGTH_M = 1550e-9;
const PHOTON_J = (6.62607015e-34 * LIGHT_M_PER_S) / WAVELENGTH_M;
const NONLINEAR_INDEX_M2_PER_W = 2.6e-20;
const REFERENCE_HZ = 12.5e9;
/** The closed form has no limit for a lossless fibre. */
const LEAST_DB_PER_KM = 0.01;

/** A mode among neighbours like itself, `spacingGhz` apart. */
export interface Signal {
  mode: ModeRow;
  spacingGhz: number;
  watts: number;
}

export function slotsOfMode(mode: ModeRow): number {
  return Math.ceil(mode.widthGhz / SLOT_GHZ - 1e-9);
}

/** On the flexible grid, unless a fixed grid's spacing is given. */
export function signalOf(
  mode: ModeRow,
  { line }: Equipment,
  spacingGhz = slotsOfMode(mode) * SLOT_GHZ,
): Signal {
  return { mode, spacingGhz, watts: (1e-3 * linear(line.launchDbm) * mode.gbaud) / REFERENCE_GBAUD };
}

export function amplifierNoise(stage: Stage | undefined, { watts }: Signal): number {
  return stage ? (linear(stage.noiseFigureDb + stage.gainDb) * PHOTON_J * REFERENCE_HZ) / watts : 0;
}

export function nonlinearNoise(span: LineSpan, bandGhz: number, { mode, spacingGhz, watts }: Signal): number {
  const alpha = (Math.max(span.lossDbPerKm, LEAST_DB_PER_KM) * Math.LN10) / 10_000;
  const effectiveM = (1 - Math.exp(-alpha * span.lengthKm * 1000)) / alpha;
  const beta2 = (span.fibre.dispersion * 1e-6 * WAVELENGTH_M ** 2) / (2 * Math.PI * LIGHT_M_PER_S);
  const gamma = (2 * Math.PI * NONLINEAR_INDEX_M2_PER_W) / (WAVELENGTH_M * span.fibre.areaUm2 * 1e-12);
  const baud = mode.gbaud * 1e9;
  const carriers = Math.max(1, bandGhz / spacingGhz);
  const density = watts / linear(span.backOffDb) / baud;
  const spread = Math.asinh(
    (Math.PI ** 2 / 2) * (beta2 / alpha) * baud ** 2 * carriers ** ((2 * mode.gbaud) / spacingGhz),
  );
  const overSignal = ((8 / 27) * (gamma * density * effectiveM) ** 2 * spread * alpha) / (Math.PI * beta2);
  return (overSignal * REFERENCE_HZ) / baud;
}

export function lineNoise(line: Line, signal: Signal): { amplifiers: number; nonlinear: number } {
  return {
    amplifiers: stagesOf(line).reduce((sum, stage) => sum + amplifierNoise(stage, signal), 0),
    nonlinear: line.spans.reduce((sum, span) => sum + nonlinearNoise(span, line.bandGhz, signal), 0),
  };
}

/** Of the transmitter, and of adding and dropping: once per segment. */
export function terminalNoise(mode: ModeRow, { line, hasRoadms }: Equipment): number {
  return linear(-mode.txOsnrDb) + (hasRoadms ? linear(-line.addDropOsnrDb) : 0);
}
