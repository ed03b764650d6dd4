/**
 * Separates the inequalities of Rajan and Atamtürk, "A directed cycle-based column-and-cut generation method
 * for capacitated survivable network design". Numbers in brackets are theirs. All amounts are in modules.
 */
import { linkOf, reverseOf } from "../../graph/graph";
import type { Partitions, Side, Split, Stream } from "./partitions";

export interface Point {
  /** By link. */
  modules: Float64Array;
  /** By arc: what cycles reserve on it. */
  slack: Float64Array;
  /** By commodity, then by arc from its source to its target. */
  flow: Float64Array[];
}

export type CutKind = "residual-capacity" | "two-partition" | "three-partition";

/** Its terms sum to at least `lower`. */
export interface Cut {
  kind: CutKind;
  lower: number;
  violation: number;
  modules: [link: number, coefficient: number][];
  slack: number[];
  flow: { streams: readonly Stream[]; arc: number; coefficient: number }[];
}

const MIN_VIOLATION = 1e-4;
/** Sums of decimal volumes miss whole numbers by a hair, which must not round them up. */
const ceiling = (value: number) => Math.ceil(value - 1e-7);
const remainder = (value: number) => Math.max(0, value - Math.floor(value + 1e-7));
const isViolated = (cut: Cut) => cut.violation > MIN_VIOLATION;

/** The arc that a stream's commodity takes when the stream takes `arc`. */
export const commodityArc = ({ mirrored }: Stream, arc: number) => (mirrored ? reverseOf(arc) : arc);

function flowOn(point: Point, streams: readonly Stream[], arc: number): number {
  let sum = 0;
  for (const stream of streams) sum += point.flow[stream.commodity][commodityArc(stream, arc)];
  return sum;
}

/** (6), by the linear-time separation of Atamtürk and Rajan. */
export function residualCapacityCuts(streams: readonly Stream[], point: Point): Cut[] {
  return [...point.slack.keys()].flatMap((arc): Cut[] => {
    const modules = point.modules[linkOf(arc)];
    const heavy = streams.filter((one) => flowOn(point, [one], arc) > one.volume * remainder(modules) + 1e-9);
    const volume = heavy.reduce((sum, stream) => sum + stream.volume, 0);
    const rest = remainder(volume);
    const lower = rest * ceiling(volume) - volume;
    const cut: Cut = {
      kind: "residual-capacity",
      lower,
      violation: lower - rest * modules + flowOn(point, heavy, arc),
      modules: [[linkOf(arc), rest]],
      slack: [],
      flow: [{ streams: heavy, arc, coefficient: -1 }],
    };
    return isViolated(cut) ? [cut] : [];
  });
}

/** (12) and (26). Crossing traffic needs room twice over with cycles, and once without. */
export function capacityCuts({ two, three }: Partitions, point: Point, times: 1 | 2): Cut[] {
  const needOf = ([inside, outside]: Split) => ceiling(times * Math.max(inside.volume, outside.volume));
  const cutOf = (kind: CutKind, splits: Split[], lower: number): Cut => {
    const links = [...new Set(splits.flatMap(([{ arcs }]) => arcs.map(linkOf)))];
    const violation = links.reduce((short, link) => short - point.modules[link], lower);
    return { kind, lower, violation, modules: links.map((link) => [link, 1]), slack: [], flow: [] };
  };
  return [
    ...two.map((split) => cutOf("two-partition", [split], needOf(split))),
    ...three.map((splits) =>
      cutOf("three-partition", splits, Math.ceil(splits.reduce((sum, split) => sum + needOf(split), 0) / 2)),
    ),
  ].filter(isViolated);
}

/** (14) and (15), of which (20) is a case, and the fifteen versions of (25). */
export function mixedCuts({ two, three }: Partitions, point: Point): Cut[] {
  const isFractional = (side: Side) => remainder(2 * side.volume) > MIN_VIOLATION;
  const known = new Map<Side, number[]>();
  const crossingOf = (side: Side) => {
    if (!known.has(side))
      known.set(
        side,
        side.arcs.map(
          (arc) =>
            flowOn(point, side.streams, arc) + point.slack[arc] - flowOn(point, side.streams, reverseOf(arc)),
        ),
      );
    return known.get(side)!;
  };
  const ofTwo = two
    .flat()
    .filter(isFractional)
    .map((side) => twoPartitionCut(side, point, crossingOf));
  const ofThree = three.flatMap((splits) => {
    const sides = splits.flat().filter(isFractional);
    return sides
      .flatMap((one, index) =>
        sides.slice(index + 1).map((other) => threePartitionCut(one, other, point, crossingOf)),
      )
      .filter(isViolated);
  });
  return [...ofTwo.filter(isViolated), ...ofThree];
}

/** By arc of the side: its traffic's net flow outwards, plus the slack outwards. Never negative. */
type Crossing = (side: Side) => number[];

function twoPartitionCut(side: Side, point: Point, crossingOf: Crossing): Cut {
  const rest = remainder(2 * side.volume);
  const cut = emptyCut("two-partition", rest * ceiling(2 * side.volume));
  side.arcs.forEach((arc, at) => {
    const modules = point.modules[linkOf(arc)];
    const crossing = crossingOf(side)[at];
    let coefficient = rest * modules < crossing ? rest : 0;
    if (coefficient === 0) addCrossing(cut, side, arc, crossing);
    const returning = flowOn(point, side.streams, reverseOf(arc));
    if ((1 - rest) * modules < returning) {
      coefficient += 1 - rest;
      cut.flow.push({ streams: side.streams, arc: reverseOf(arc), coefficient: -1 });
      cut.violation += returning;
    }
    if (coefficient > 0) addModules(cut, linkOf(arc), coefficient, point);
  });
  return cut;
}

function threePartitionCut(one: Side, other: Side, point: Point, crossingOf: Crossing): Cut {
  const [oneRest, otherRest] = [remainder(2 * one.volume), remainder(2 * other.volume)];
  const rests = oneRest + otherRest;
  const mean = (oneRest * ceiling(2 * one.volume) + otherRest * ceiling(2 * other.volume)) / rests;
  const shared = remainder(mean) * rests;
  const cut = emptyCut("three-partition", shared * ceiling(mean));
  for (const link of new Set([...one.arcs, ...other.arcs].map(linkOf))) {
    const crossings = [one, other].flatMap((side) => {
      const at = side.arcs.findIndex((arc) => linkOf(arc) === link);
      return at < 0 ? [] : [{ side, arc: side.arcs[at], value: crossingOf(side)[at] }];
    });
    const coefficient = crossings.length === 2 ? shared : remainder(2 * crossings[0].side.volume);
    if (coefficient * point.modules[link] < crossings.reduce((sum, { value }) => sum + value, 0))
      addModules(cut, link, coefficient, point);
    else for (const { side, arc, value } of crossings) addCrossing(cut, side, arc, value);
  }
  return cut;
}

function emptyCut(kind: CutKind, lower: number): Cut {
  return { kind, lower, violation: lower, modules: [], slack: [], flow: [] };
}

function addModules(cut: Cut, link: number, coefficient: number, point: Point): void {
  cut.modules.push([link, coefficient]);
  cut.violation -= coefficient * point.modules[link];
}

function addCrossing(cut: Cut, { streams }: Side, arc: number, value: number): void {
  cut.slack.push(arc);
  cut.flow.push({ streams, arc, coefficient: 1 }, { streams, arc: reverseOf(arc), coefficient: -1 });
  cut.violation -= value;
}
