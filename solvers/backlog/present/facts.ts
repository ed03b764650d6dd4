/** What the sentence, tables and pictures of a schedule have in common. */
import { groupBy } from "../../../model/group-by";
import type { BacklogDetails } from "../details";
import type { Backlog } from "../read";
import { streamsOf } from "./streams";

export type Facts = ReturnType<typeof factsOf>;

export function factsOf(backlog: Backlog, details: BacklogDetails) {
  const { phases } = details;
  const negligible = 1e-10 * backlog.totalTb;
  const streams = streamsOf(phases, negligible);
  const streamsByTransfer = groupBy(streams, ({ transfer }) => transfer);
  const outcomes = backlog.transfers.map((transfer, index) => {
    const own = streamsByTransfer.get(index) ?? [];
    return {
      ...transfer,
      index,
      droppedTb: phases.reduce((sum, { dropped }) => sum + dropped[index], 0),
      firstSent: own[0]?.start ?? null,
      lastSent: own.length > 0 ? Math.max(...own.map(({ end }) => end)) : null,
      /** From when none of it waits. Inflow is sent on as it comes after that. */
      clearedAt:
        phases[
          phases.findLastIndex(({ stored }) =>
            stored.some((entry) => entry.transfer === index && entry.tb > negligible),
          ) + 1
        ]?.end ?? 0,
      links: [...new Set(own.flatMap(({ hops }) => hops.map(({ link }) => link)))],
    };
  });
  const finishOf = ({ inflow, clearedAt, lastSent }: (typeof outcomes)[number]) =>
    inflow > 0 ? clearedAt : (lastSent ?? 0);
  return {
    ...details,
    backlog,
    streams,
    negligible,
    /** In the order in which they are cleared, then those that are dropped whole. */
    outcomes: outcomes
      .map((outcome) => ({ ...outcome, finish: finishOf(outcome) }))
      .sort((a, b) => Number(a.firstSent === null) - Number(b.firstSent === null) || a.finish - b.finish),
  };
}
