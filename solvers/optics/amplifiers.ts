import type { Amplifier } from "./equipment";

export const linear = (db: number) => 10 ** (db / 10);
export const decibels = (ratio: number) => 10 * Math.log10(ratio);

/** An amplifier at the gain that it is set to. */
export interface Stage {
  type: Amplifier;
  gainDb: number;
  noiseFigureDb: number;
}

/**
 * A variable-gain amplifier is two stages with an attenuator between, so the second stage's noise grows by 2 dB
 * for each dB of gain given up. The curve is fitted to the two stated noise figures.
 */
export function noiseFigureDb(type: Amplifier, gainDb: number): number {
  const { minGainDb, maxGainDb, noiseFigureDb: best, lowGainNoiseFigureDb: worst = best } = type;
  if (gainDb < minGainDb) return worst + minGainDb - gainDb;
  if (gainDb >= maxGainDb) return best;
  const share = (linear(2 * (maxGainDb - gainDb)) - 1) / (linear(2 * (maxGainDb - minGainDb)) - 1);
  return decibels(linear(best) + share * (linear(worst) - linear(best)));
}

/** The named type if the library has it; else the quietest with enough gain, or failing that the strongest. */
export function stageFor(library: readonly Amplifier[], gainDb: number, name?: string): Stage {
  const at = (type: Amplifier) => ({ type, gainDb, noiseFigureDb: noiseFigureDb(type, gainDb) });
  const named = library.find((type) => type.name === name);
  if (named) return at(named);
  const placeable = library.filter(({ namedOnly }) => !namedOnly);
  const needed = Math.min(gainDb - 1e-9, Math.max(...placeable.map(({ maxGainDb }) => maxGainDb)));
  return placeable
    .filter(({ maxGainDb }) => maxGainDb >= needed)
    .map(at)
    .reduce((best, stage) => (stage.noiseFigureDb < best.noiseFigureDb ? stage : best));
}
