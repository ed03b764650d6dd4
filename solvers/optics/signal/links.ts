/** The signal study's view of the links: their spans, and map overlays. */
import { itemLabel } from "../../../model/lookup";
import type { Network } from "../../../model/network";
import { counted, formatNumber } from "../../../model/units";
import type { Overlay, OverlayValue, Table } from "../../../model/view";
import { decibels, type Stage } from "../amplifiers";
import { REFERENCE_GBAUD } from "../../../model/equipment";
import type { Line } from "../line";
import { signalOf } from "../noise";
import type { Optics } from "../quality";
import type { SignalDetails } from "./details";
import { numeric, text } from "./lightpath-table";

export function spanTable(network: Network, lines: readonly Line[]): Table {
  const amplifierCells = (stage?: Stage) =>
    stage ? [stage.type.name, stage.gainDb, stage.noiseFigureDb] : ["None: spliced", null, null];
  return {
    id: "spans",
    title: "Spans",
    columns: [
      text("Link"),
      text("Span"),
      numeric("Length", "km", 1),
      text("Fibre"),
      numeric("Attenuation", "dB/km", 3),
      numeric("Loss", "dB", 1),
      text("Amplifier"),
      numeric("Gain", "dB", 1),
      numeric("Noise figure", "dB", 1),
    ],
    rows: lines.flatMap(({ link, booster, spans }) => {
      const [label, focus] = [itemLabel(network, "links", link.id), { links: [link.id] }];
      return [
        ...(booster ? [["ROADM", null, null, null, booster.gainDb, ...amplifierCells(booster)]] : []),
        ...spans.map(({ lengthKm, fibre, lossDbPerKm, lossDb, amplifier }, index) => [
          `${index + 1} of ${spans.length}`,
          lengthKm,
          fibre.name,
          lossDbPerKm,
          lossDb,
          ...amplifierCells(amplifier),
        ]),
      ].map((cells) => ({ cells: [label, ...cells], focus }));
    }),
    empty: "No fibre link has a length.",
  };
}

function overlay(
  id: string,
  title: string,
  unit: string,
  links: OverlayValue[],
  lowIsWorst: boolean,
): Overlay[] {
  if (links.length === 0) return [];
  const min = Math.floor(links.reduce((least, { value }) => Math.min(least, value), Infinity));
  const max = Math.ceil(links.reduce((most, { value }) => Math.max(most, value), min + 1));
  return [{ id, title, unit, min, max, lowIsWorst, links }];
}

export function overlaysOf(
  optics: Optics,
  lines: readonly Line[],
  { segments, signals }: SignalDetails,
): Overlay[] {
  const [margins, failures] = [new Map<string, number>(), new Map<string, number>()];
  for (const { links, marginDb, reaches } of segments.map(({ signal }) => signals[signal]))
    for (const id of links) {
      if (marginDb !== null) margins.set(id, Math.min(marginDb, margins.get(id) ?? Infinity));
      if (!reaches) failures.set(id, (failures.get(id) ?? 0) + 1);
    }
  const reference = signalOf({ ...optics.equipment.modes[0], gbaud: REFERENCE_GBAUD }, optics.equipment, 50);
  const ownGsnr = lines
    .filter(({ spans }) => spans.length > 0)
    .map((line) => {
      const { amplifiers, nonlinear } = optics.noise(line, reference);
      const value = -decibels(amplifiers + nonlinear);
      const text = `${formatNumber(value, 1)} dB over ${counted(line.spans.length, "span")}, for 32 GBd in 50 GHz`;
      return { id: line.link.id, value, text };
    });
  const values = (byLink: Map<string, number>, say: (value: number) => string) =>
    [...byLink].map(([id, value]) => ({ id, value, text: say(value) }));
  return [
    ...overlay(
      "margin",
      "Least margin",
      "dB",
      values(margins, (db) => `Its worst lightpath has a margin of ${formatNumber(db, 1)} dB`),
      true,
    ),
    ...overlay(
      "failing",
      "Failing lightpaths",
      "lightpaths",
      values(failures, (count) => counted(count, "failing lightpath")),
      false,
    ),
    ...overlay("link-gsnr", "GSNR of the link alone", "dB", ownGsnr, true),
  ];
}
