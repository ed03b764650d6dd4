/** What the physics took for granted, in a planner's words. */
import { BOOSTER, MODES_SHEET } from "../../model/equipment";
import { itemLabel } from "../../model/lookup";
import type { Network } from "../../model/network";
import { hasOwnRows } from "../../model/sheet";
import { counted, formatNumber } from "../../model/units";
import type { Equipment } from "./equipment";
import { stagesOf, type Line } from "./line";

const listed = (names: readonly string[]) => names.slice(0, 3).join(", ") + (names.length > 3 ? ", …" : "");

export function usesIllustrativeModes(network: Network): boolean {
  return !hasOwnRows(network, MODES_SHEET);
}

export function assumptionsOf(network: Network, equipment: Equipment, lines: readonly Line[]): string[] {
  const { line, fibres, amplifiers } = equipment;
  const notes = [
    `Reach is by the Gaussian-noise model with every link fully loaded, at ${formatNumber(line.launchDbm)} dBm per 32 GBd and with a system margin of ${formatNumber(line.marginDb)} dB.`,
  ];
  if (usesIllustrativeModes(network))
    notes.push(
      `The transceiver modes and prices are illustrative. Enter your own in "${MODES_SHEET.title}".`,
    );

  const about = (test: (line: Line) => boolean, say: (count: string, names: string) => string) => {
    const names = lines.filter(test).map(({ link }) => itemLabel(network, "links", link.id));
    if (names.length > 0) notes.push(say(counted(names.length, "link"), listed(names)));
  };
  const isFibre = ({ link }: Line) => (link.medium ?? "fibre") === "fibre";
  about(
    ({ link, spans }) => spans.length > (link.spans?.length || 1),
    (count) =>
      `Amplifiers were placed at most ${formatNumber(line.spacingKm)} km apart on ${count} with more than ${formatNumber(line.longestSpanKm)} km of unamplified fibre.`,
  );
  about(
    (each) => isFibre(each) && each.spans.length === 0,
    (count, names) => `No reach limit is set by ${count} with no length (${names}).`,
  );
  about(
    (each) => !isFibre(each),
    (count, names) => `No reach limit is set by ${count} without fibre (${names}).`,
  );
  about(
    (each) => stagesOf(each).some(({ gainDb, type }) => gainDb > type.maxGainDb + 0.05),
    (count, names) =>
      `On ${count}, an amplifier must give more than its most gain, and is assumed to (${names}).`,
  );

  const unknown = (names: (string | undefined)[], known: readonly { name: string }[]) =>
    [...new Set(names)].filter(
      (name): name is string => name !== undefined && !known.some((type) => type.name === name),
    );
  const spans = lines.flatMap(({ link }) => link.spans ?? []);
  const strangeFibres = unknown(
    spans.map(({ fibreType }) => fibreType),
    fibres,
  );
  if (strangeFibres.length > 0)
    notes.push(
      `Fibre types that are not in the library were taken as ${fibres[0].name} (${listed(strangeFibres)}).`,
    );
  const strangeAmplifiers = unknown(
    [
      ...spans.map(({ amplifierType }) => amplifierType),
      ...lines.map(({ link }) => link.attributes?.[BOOSTER]?.toString()),
    ],
    amplifiers,
  );
  if (strangeAmplifiers.length > 0)
    notes.push(
      `Amplifier types that are not in the library were replaced by its best fit (${listed(strangeAmplifiers)}).`,
    );
  return notes;
}
