import { without, type Edit } from "../../model/edits/edit";
import type { Link, Network, Span } from "../../model/network";
import type { DirectionData } from "./read";
import { STRANDS_SHEET } from "./sheets";

/** Makes each single-strand link one-way as planned, or two-way and no longer listed. Null if all are so already. */
export function applyDirections(network: Network, data: DirectionData, changed: Set<string>): Edit | null {
  const planned = new Map<unknown, Link>();
  for (const { link, from, to } of data.strands) {
    if (link.oneWay && !changed.has(link.id)) continue;
    const start = changed.has(link.id) ? to : from;
    const directed = { ...(start === link.a ? link : turned(link)), oneWay: true };
    planned.set(link.id, changed.has(link.id) && !data.reverses ? without(link, "oneWay") : directed);
  }
  if (planned.size === 0) return null;
  const rows = network.sheetRows.filter(
    (row) => row.sheet === STRANDS_SHEET.id && planned.has(row.cells.link),
  );
  const staying = rows.filter(({ cells }) => planned.get(cells.link)!.oneWay);
  return {
    label: "Apply directions",
    change: {
      links: { put: [...planned.values()] },
      sheetRows: {
        remove: rows.filter(({ cells }) => !planned.get(cells.link)!.oneWay).map(({ id }) => id),
        put: staying.map((row) => ({ ...row, cells: { ...row.cells, runs: "forward" } })),
      },
    },
  };
}

function turned(link: Link): Link {
  const { a, b, route, spans } = link;
  return {
    ...link,
    a: b,
    b: a,
    ...(route && { route: route.toReversed() }),
    ...(spans && { spans: turnedSpans(spans) }),
  };
}

/** Amplifiers and splices stay in their huts, so each now ends the span on its other side. */
function turnedSpans(spans: Span[]): Span[] {
  return spans
    .map((span, index) => {
      const { amplifierType, spliced } = spans.at(index - 1)!;
      return {
        ...without(span, "amplifierType", "spliced"),
        ...(amplifierType && { amplifierType }),
        ...(spliced && { spliced }),
      };
    })
    .reverse();
}
