/** From the equipment along one direction of a line, as either GNPy form gives it, to a link with spans. */
import { BOOSTER } from "../../model/equipment";
import type { Attributes, Span } from "../../model/network";
import type { DraftLink } from "../draft";

/** What GNPy assumes where a file is silent. */
export const GNPY_DEFAULTS = { fibreType: "SSMF", lossDbPerKm: 0.2, spliceLossDb: 1, lengthKm: 80 };

export type LinePart =
  | { kind: "fibre"; span: Span; cable?: string }
  | { kind: "amplifier"; type?: string }
  | { kind: "splice"; lossDb: number };

export interface Line {
  place: string;
  a: string;
  b: string;
  parts: LinePart[];
}

/** Sums of decimals pick up binary noise: 0.1 + 0.2. */
export const tidy = (value: number) => Number(value.toPrecision(14));

/** One arc for each line. A cable id that belongs to one fibre pair alone becomes its id. */
export function arcsOf(lines: readonly Line[]): DraftLink[] {
  const cablesOf = ({ parts }: Line) => [
    ...new Set(parts.flatMap((part) => (part.kind === "fibre" && part.cable) || [])),
  ];
  const users = new Map<string, Line[]>();
  for (const line of lines)
    for (const cable of cablesOf(line)) {
      if (!users.has(cable)) users.set(cable, []);
      users.get(cable)?.push(line);
    }
  const isOnePair = ([forth, back, third]: Line[] = []) =>
    !third && (!back || (back.a === forth.b && back.b === forth.a));

  return lines.map((line) => {
    const { place, a, b, parts } = line;
    const [spans, cables] = [spansOf(parts), cablesOf(line).sort()];
    const id = cables.length === 1 && isOnePair(users.get(cables[0])) ? cables[0] : undefined;
    const attributes: Attributes = {};
    const first = parts.find((part) => part.kind !== "splice");
    if (first?.kind === "amplifier" && first.type) attributes[BOOSTER] = first.type;
    if (!id && cables.length > 0) attributes.cables = cables.join(", ");
    return {
      place,
      id,
      a,
      b,
      pairKey: cables.join() || undefined,
      lengthKm: tidy(spans.reduce((km, span) => km + span.lengthKm, 0)),
      spans: spans.length > 0 ? spans : undefined,
      attributes: Object.keys(attributes).length > 0 ? attributes : undefined,
    };
  });
}

/** Two fibres with nothing between them are not spliced: GNPy puts an amplifier there when it designs the network. */
function spansOf(parts: readonly LinePart[]): Span[] {
  const spans: Span[] = [];
  /** The last span, until an amplifier ends it. */
  let open: Span | undefined;
  let spliced = false;
  let leadingLossDb = 0;
  const addLoss = (span: Span, lossDb: number) => {
    if (lossDb !== 0) span.extraLossDb = tidy((span.extraLossDb ?? 0) + lossDb);
  };
  for (const part of parts) {
    if (part.kind === "fibre") {
      if (open && spliced) open.spliced = true;
      open = Object.fromEntries(Object.entries(part.span).filter(([, value]) => value !== undefined)) as Span;
      addLoss(open, leadingLossDb);
      spans.push(open);
      [spliced, leadingLossDb] = [false, 0];
    } else if (part.kind === "amplifier") {
      if (open && part.type) open.amplifierType = part.type;
      [open, leadingLossDb] = [undefined, 0];
    } else if (open) {
      addLoss(open, part.lossDb);
      spliced = true;
    } else leadingLossDb += part.lossDb;
  }
  return spans;
}

/** The total of those losses that are given; nothing if none is. */
export function totalLossDb(losses: readonly (number | undefined)[]): number | undefined {
  const given = losses.filter((loss) => loss !== undefined);
  return given.length > 0 ? tidy(given.reduce((sum, loss) => sum + loss)) : undefined;
}
