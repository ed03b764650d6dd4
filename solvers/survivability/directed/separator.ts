import { capacityCuts, mixedCuts, residualCapacityCuts, type Cut, type Point } from "./cuts";
import type { Instance } from "./design";
import { smallPartitions, type Stream } from "./partitions";

const CUTS_PER_ROUND = 60;
/** Cuts on flows hold a term for most routes, so with more streams they slow branching more than they help. */
const MAX_STREAMS_FOR_FLOW_CUTS = 300;

export function streamsOf({ commodities, moduleSize }: Instance): Stream[] {
  return commodities.flatMap(({ source, target, volume, duplex }, commodity) => {
    const stream = { commodity, source, target, volume: volume / moduleSize, mirrored: false };
    return duplex ? [stream, { ...stream, source: target, target: source, mirrored: true }] : [stream];
  });
}

/** Finds the most violated cuts. Those on modules alone go first, since they leave pricing as it is. */
export function separator(instance: Instance, withCycles: boolean): (point: Point) => Cut[] {
  const streams = streamsOf(instance);
  const partitions = smallPartitions(instance.graph, streams);
  return (point) => {
    let cuts = capacityCuts(partitions, point, withCycles ? 2 : 1);
    if (cuts.length === 0 && streams.length <= MAX_STREAMS_FOR_FLOW_CUTS)
      cuts = [...residualCapacityCuts(streams, point), ...(withCycles ? mixedCuts(partitions, point) : [])];
    return cuts.sort((one, other) => other.violation - one.violation).slice(0, CUTS_PER_ROUND);
  };
}
