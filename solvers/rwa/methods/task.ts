/** What a published method is given and gives back. Routes are arcs, and length means hops, as in the papers. */
import { InputError } from "../../../model/errors";
import type { Solution } from "../../../model/study";
import { formatNumber } from "../../../model/units";
import type { Budget } from "../../budget";
import type { Graph, Path, Weights } from "../../graph/graph";
import type { Random } from "../../random";
import type { Problem, Request } from "../problem";
import type { PaperOptions } from "./description";
import type { Spectrum } from "./spectrum";

/** A demand's circuits that are still to be placed. */
export interface Need {
  request: Request;
  source: number;
  target: number;
  duplex: boolean;
  circuits: number;
  /** In kilometres: its shortest route, or disjoint pair. */
  shortest: Path[];
}

export interface Lightpath {
  path: Path;
  channel: number;
}

export interface Circuit {
  need: number;
  /** Two if it is protected. */
  lightpaths: Lightpath[];
}

export interface Task {
  graph: Graph;
  problem: Problem;
  needs: readonly Need[];
  /** Less the lightpaths that are kept in place. Methods change only copies. */
  spectrum: Spectrum;
  /** One more than the highest channel of a lightpath that is kept in place. */
  keptChannels: number;
  fewest: boolean;
  /** A proven limit at which a search may end: the most circuits to add, or the fewest channels. */
  goal: number;
  options: PaperOptions;
  random: Random;
  budget: Budget;
  /** `best` is the best plan so far. */
  report: (phase: string, best?: readonly Circuit[]) => void;
}

export interface Outcome {
  circuits: Circuit[];
  /** No plan at all is better, whatever its routes. */
  provenBest?: boolean;
  /** The method's own measurements, for scripts. */
  figures?: Record<string, number | boolean>;
  notes?: string[];
  files?: Solution["files"];
}

export type Algorithm = (task: Task) => Outcome | Promise<Outcome>;

export function circuitsNeeded({ needs }: Task): number {
  return needs.reduce((sum, { circuits }) => sum + circuits, 0);
}

/** The need of each circuit. */
export function listCircuits({ needs }: Task): number[] {
  return needs.flatMap(({ circuits }, need) => Array.from({ length: circuits }, () => need));
}

export function channelsUsedBy(circuits: readonly Circuit[], { keptChannels }: Task): number {
  let used = keptChannels;
  for (const { lightpaths } of circuits)
    for (const { channel } of lightpaths) used = Math.max(used, channel + 1);
  return used;
}

/** 1 on each arc that has a free channel, or on which `channel` is free. */
export function hopWeights({ graph, spectrum }: Task, duplex: boolean, channel?: number): Weights {
  return Float64Array.from({ length: 2 * graph.linkCount }, (_, arc) => {
    if (channel !== undefined)
      return (spectrum.maskOf(arc, duplex, channel >> 5) >>> (channel & 31)) & 1 ? 1 : Infinity;
    for (let word = 0; word < spectrum.words; word++) if (spectrum.maskOf(arc, duplex, word) !== 0) return 1;
    return Infinity;
  });
}

export function refusal(cause: string, remedy = ""): InputError {
  return new InputError(
    `${cause}. ${remedy}${remedy ? ", or use" : "Use"} the default method, Price-guided search.`,
  );
}

export function refuseAbove(limit: number, size: number, unit: string, remedy: string): void {
  if (size > limit)
    throw refusal(`The model of this method would have more than ${formatNumber(limit, 0)} ${unit}`, remedy);
}
