/** A schedule as a planner carries it out: routes, each with a rate and a period. */
import { groupBy } from "../../../model/group-by";
import type { Move, Phase } from "../details";
import { TB_PER_GBPS_HOUR } from "../sheets";

export interface Stream {
  transfer: number;
  start: number;
  end: number;
  gbps: number;
  hops: Move[];
}

/** Splits one transfer's moves into paths, from the places that empty to those that fill. */
function pathsOf(moves: readonly Move[], negligible: number): { hops: Move[]; tb: number }[] {
  const left = moves.map((move) => ({ ...move }));
  const surplus = new Map<number, number>();
  const add = (place: number, tb: number) => surplus.set(place, (surplus.get(place) ?? 0) + tb);
  for (const { from, to, tb } of moves) add(from, tb).set(to, (surplus.get(to) ?? 0) - tb);
  const leaving = groupBy(left, ({ from }) => from);
  const paths: { hops: Move[]; tb: number }[] = [];
  for (const origin of surplus.keys())
    while (surplus.get(origin)! > negligible) {
      const ways = new Map<number, Move[]>([[origin, []]]);
      for (const [place, way] of ways)
        for (const move of leaving.get(place) ?? [])
          if (move.tb > 0 && !ways.has(move.to)) ways.set(move.to, [...way, move]);
      const [end, hops] = [...ways].find(([place]) => surplus.get(place)! < -negligible) ?? [];
      if (end === undefined || !hops) break;
      const tb = Math.min(surplus.get(origin)!, -surplus.get(end)!, ...hops.map((hop) => hop.tb));
      for (const hop of hops) hop.tb -= tb;
      add(origin, -tb);
      add(end, tb);
      if (tb > negligible) paths.push({ hops, tb });
    }
  return paths;
}

/** In order of their start. A route that keeps its rate over several phases is one stream. */
export function streamsOf(phases: readonly Phase[], negligible: number): Stream[] {
  const [streams, latest] = [[] as Stream[], new Map<string, Stream>()];
  for (const { start, end, moves } of phases)
    for (const [transfer, own] of groupBy(moves, (move) => move.transfer))
      for (const { hops, tb } of pathsOf(own, negligible)) {
        const gbps = tb / (end - start) / TB_PER_GBPS_HOUR;
        const key = JSON.stringify([transfer, hops.map(({ from, link }) => [from, link])]);
        const last = latest.get(key);
        if (last?.end === start && Math.abs(last.gbps - gbps) <= 1e-6 * gbps) last.end = end;
        else latest.set(key, streams[streams.push({ transfer, start, end, gbps, hops }) - 1]);
      }
  return streams;
}
