import type { Link } from "../../model/network";
import { counted } from "../../model/units";
import type { FileDraft } from "../draft";
import type { WarningKind } from "../findings";
import { pairArcs } from "./arcs";
import { type Assembly, undirectedKey, withResolvedEnds } from "./assembly";
import { overlaid } from "./catalogue";

const loopDropped: WarningKind = (count, examples) =>
  `Left out ${counted(count, "link")} from a site to itself (${examples}).`;
const addedInParallel: WarningKind = (count, examples) =>
  `Added ${counted(count, "link")} in parallel to links that the project or another file already had (${examples}).`;

export function addLinks(assembly: Assembly, draft: FileDraft): void {
  const { links, findings } = assembly;
  const stated = draft.links.map((link) => links.withValid(link, ["spans"]));
  const listed = withResolvedEnds(assembly, draft, stated, loopDropped);
  const { paired, aliases } = pairArcs(listed, draft, findings);

  const known = links.items();
  const knownPairs = new Set(known.map(undirectedKey));
  links.addAll(draft, paired, mergeLinks);
  for (const [id, target] of aliases) links.alias(draft, id, target);
  for (const link of links.items().slice(known.length))
    if (knownPairs.has(undirectedKey(link))) findings.warn(addedInParallel, `${link.a} to ${link.b}`);
}

/** The same id between the same sites is the same link. */
function mergeLinks(known: Link, next: Link): Link | undefined {
  if (undirectedKey(known) !== undirectedKey(next)) return undefined;
  const kept = { ...known };
  if (next.lengthKm !== undefined) delete kept.lengthEstimated;
  if (known.a === next.a) return overlaid(kept, next);
  if (known.oneWay || next.oneWay) return undefined;
  if (known.route) kept.route = known.route.toReversed();
  if (known.spans && !next.spans) return undefined;
  return overlaid(kept, next);
}
