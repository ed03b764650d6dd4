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
    return fibrePair(forth, back, findings);
  });
  return { paired, aliases };
}

type Pair = { forth: DraftLink; back?: DraftLink };

/** Arcs of equal length are matched first, which tells parallel cables apart. */
function matchOpposites(arcs: readonly DraftLink[]): Pair[] {
  const pairs: Pair[] = arcs.map((forth) => ({ forth }));
  const absorbed = new Set<Pair>();
  for (const byLength of [true, false]) {
    const waiting = new Map<string, { queue: Pair[]; next: number }>();
    for (const pair of pairs) {
      if (pair.back || absorbed.has(pair)) continue;
      const { a, b, lengthKm } = pair.forth;
      const suffix = byLength ? `\0${lengthKm}` : "";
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
  for (const [key, value] of Object.entries(back.attributes ?? {}))
    if (forth.attributes?.[key] !== value)
      link.attributes = { ...link.attributes, [`${key} (reverse)`]: value };
  return link;
}
