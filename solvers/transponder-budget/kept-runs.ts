/** Design runs stored in the project, so that a later study resumes from them. */
import { createHash } from "node:crypto";
import type { Edit } from "../../model/edits/edit";
import { replaceSheetRows } from "../../model/edits/sheets";
import { InputError } from "../../model/errors";
import { channelsOf, type Network } from "../../model/network";
import { rowsOf, shownRows } from "../../model/sheet";
import type { Evaluation, RegionResult } from "./details";
import type { Region } from "./read";
import { RUNS_SHEET } from "./sheets";

/** HiGHS proves a design optimal to about this share of the region's traffic. */
export const RUN_PRECISION = 1e-5;

/** Of all that a design run reads. Change the label when the design model changes. */
function keyOf(network: Network, { links, demands }: Region): string {
  const data = [
    "groomed-1",
    network.channelGbps,
    links.map((link) => [link.a, link.b, link.lengthKm, channelsOf(link, network)]),
    demands.map(({ a, b, gbps }) => [a, b, gbps]),
  ];
  return `r${createHash("sha256").update(JSON.stringify(data)).digest("hex").slice(0, 16)}`;
}

/** By region, the kept runs that still apply. */
export function keptRuns(network: Network, regions: readonly Region[], runSeconds: number): Evaluation[][] {
  const all = rowsOf(network, RUNS_SHEET);
  return regions.map((region) => {
    const key = keyOf(network, region);
    const rows = all.filter((row) => row.key === key);
    for (const row of rows) {
      const better = rows.find(
        ({ pairs, unserved }) => pairs <= row.pairs && unserved < row.bound - RUN_PRECISION * region.gbps,
      );
      if (better || row.bound > region.gbps * (1 + RUN_PRECISION))
        throw new InputError([
          {
            place: row.place,
            message: `its lower bound is above ${better ? `what ${better.place} leaves unserved with no more pairs` : "the region's traffic"}; delete the rows that were edited`,
          },
        ]);
    }
    return rows
      .filter(({ pairs }) => pairs >= region.least && pairs <= region.most)
      .filter(({ unserved, bound, seconds }) => bound >= unserved || seconds >= runSeconds)
      .map(({ pairs, unserved, bound }) => ({ pairs, unserved, bound, isKept: true }));
  });
}

/** Adds the new runs, in place of any for the same data and pairs. */
export function keepRuns(
  network: Network,
  regions: readonly Region[],
  results: readonly RegionResult[],
  seconds: number,
): Edit {
  const added = regions.flatMap((region, index) => {
    const key = keyOf(network, region);
    return results[index].evaluations
      .filter(({ isKept }) => !isKept)
      .map(({ pairs, unserved, bound }) => ({ region: region.name, pairs, unserved, bound, seconds, key }));
  });
  const rows = [...shownRows(network, RUNS_SHEET).map(({ cells }) => cells), ...added];
  const latest = new Map(rows.map((row) => [JSON.stringify([row.key, row.pairs]), row]));
  return replaceSheetRows(network, RUNS_SHEET, "Keep the design runs", [...latest.values()]);
}
