/** Opposite one-way links become one fibre pair. Each is used once, so parallel links stay distinct. */
import { counted } from "../../model/units";
import type { DraftLink, FileDraft } from "../draft";
import type { Findings, WarningKind } from "../findings";
import { directedKey } from "./assembly";

const leftOneWay: WarningKind = (count, examples) =>
  `Kept ${counted(count, "link")} one-way, because the opposite direction is not listed (${examples}).`;
const directionsDiffer: WarningKind = (count, examples) =>
  `The two directions of ${counted(count, "link")} differ (${examples}). ` +
  "Each fibre pair has the greater length and cost and the fewer channels.";
const spansDiffer: WarningKind = (count, examples) =>
  `The two directions of ${counted(count, "link")} have different fibres (${examples}). ` +
  "Each fibre pair has the spans of its longer direction, or of the one listed first.";

interface Pairing {
  paired: DraftLink[];
  /** The id of each absorbed direction, with the id of its fibre pair. */
  aliases: [id: string, target: string][];
}

export function pairArcs(arcs: DraftLink[], draft: FileDraft, findings: Findings): Pairing {
  const asListed = { paired: arcs, aliases: [] };
  if (!draft.linkListing || arcs.length === 0) return asListed;
  const pairs = matchOpposites(arcs);
  if (draft.linkListing === "arcs-if-all-paired") {
    if (pairs.some(({ back }) => !back)) return asListed;
    findings.warn(
      `${draft.fileName} lists every link once in each direction: ` +
        `its ${counted(arcs.length, "link")} became ${counted(pairs.length, "fibre pair")}.`,
    );
  }
  const aliases: Pairing["aliases"] = [];
  const paired = pairs.map(({ forth, back }) => {
    if (!back) {
      findings.warn(leftOneWay, forth.place);
      return { ...forth, oneWay: true };
    }
    if (back.id !== undefined && forth.id !== undefined) aliases.push([back.id, forth.id]);
    return forth.spans && back.spans ? spannedPair(forth, back, findings) : fibrePair(forth, back, findings);
  });
  return { paired, aliases };
}

type Pair = { forth: DraftLink; back?: DraftLink };

/** Arcs with the same key are matched first, then those of equal length, which tells parallel cables apart. */
function matchOpposites(arcs: readonly DraftLink[]): Pair[] {
  const pairs: Pair[] = arcs.map((forth) => ({ forth }));
  const absorbed = new Set<Pair>();
  for (const field of ["pairKey", "lengthKm", undefined] as const) {
    const waiting = new Map<string, { queue: Pair[]; next: number }>();
    for (const pair of pairs) {
      if (pair.back || absorbed.has(pair)) continue;
      const { a, b, pairKey } = pair.forth;
      if (field === "pairKey" && pairKey === undefined) continue;
      const suffix = field ? `\0${pair.forth[field]}` : "";
      const opposite = waiting.get(directedKey(b, a) + suffix);
      if (opposite && opposite.next < opposite.queue.length) {
        opposite.queue[opposite.next++].back = pair.forth;
        absorbed.add(pair);
      } else {
        const same = waiting.get(directedKey(a, b) + suffix) ?? { queue: [], next: 0 };
        same.queue.push(pair);
        waiting.set(directedKey(a, b) + suffix, same);
      }
    }
  }
  return pairs.filter((pair) => !absorbed.has(pair));
}

/** A link has one list of spans, which must add up to its length: that of the longer direction. */
function spannedPair(forth: DraftLink, back: DraftLink, findings: Findings): DraftLink {
  const fibresOf = ({ spans = [] }: DraftLink) =>
    spans.map(({ lengthKm, fibreType, lossDbPerKm }) => [lengthKm, fibreType, lossDbPerKm].join());
  if (fibresOf(forth).join("\0") !== fibresOf(back).toReversed().join("\0"))
    findings.warn(spansDiffer, forth.place);
  const [longer, shorter] = (back.lengthKm ?? 0) > (forth.lengthKm ?? 0) ? [back, forth] : [forth, back];
  return { ...fibrePair(longer, { ...shorter, lengthKm: longer.lengthKm }, findings), id: forth.id };
}

function fibrePair(forth: DraftLink, back: DraftLink, findings: Findings): DraftLink {
  const link: DraftLink = { ...forth, oneWay: undefined };
  let differ = false;
  for (const [field, worse] of [
    ["lengthKm", Math.max],
    ["cost", Math.max],
    ["channels", Math.min],
  ] as const) {
    const [there, home] = [forth[field] ?? back[field], back[field] ?? forth[field]];
    if (there === undefined || home === undefined) continue;
    link[field] = worse(there, home);
    differ ||= there !== home;
  }
  if (differ) findings.warn(directionsDiffer, forth.place);
  const reverse = Object.entries(back.attributes ?? {})
    .filter(([key, value]) => forth.attributes?.[key] !== value)
    .map(([key, value]) => [`${key} (reverse)`, value]);
  if (reverse.length > 0) link.attributes = { ...link.attributes, ...Object.fromEntries(reverse) };
  return link;
}
