/** The small sets of sites from which Rajan and Atamtürk build their cuts, and the traffic that leaves them. */
import { arcsAt, reverseOf, type Graph } from "../../graph/graph";

/** One direction of a commodity, in modules. A duplex commodity has a second stream, `mirrored` along its routes. */
export interface Stream {
  commodity: number;
  source: number;
  target: number;
  volume: number;
  mirrored: boolean;
}

/** One side of a two-partition. */
export interface Side {
  /** The arcs and streams that leave it. */
  arcs: number[];
  streams: Stream[];
  volume: number;
}

/** A set of sites, and the rest of the network. */
export type Split = [inside: Side, outside: Side];

export interface Partitions {
  two: Split[];
  /** Each of the three parts against the other two. */
  three: [Split, Split, Split][];
}

/** Connected sides of up to three sites; pairs of neighbouring parts of up to two. */
export function smallPartitions(graph: Graph, streams: readonly Stream[]): Partitions {
  const { head, siteCount } = graph;
  const touching = Array.from({ length: siteCount }, (): Stream[] => []);
  for (const stream of streams)
    for (const site of [stream.source, stream.target]) touching[site].push(stream);
  const arcsFrom = (sites: number[]) =>
    sites.flatMap((site) => [...arcsAt(graph.outgoing, site)].filter((arc) => !sites.includes(head[arc])));
  const keyOf = (sites: number[]) => [...sites].sort((one, other) => one - other).join();

  const splits = new Map<string, Split>();
  const splitOf = (sites: number[]): Split => {
    const known = splits.get(keyOf(sites));
    if (known) return known;
    const arcs = arcsFrom(sites);
    const near = sites.flatMap((site) => touching[site]);
    const leaving = near.filter(({ target }) => !sites.includes(target));
    const entering = near.filter(({ source }) => !sites.includes(source));
    const split: Split = [sideOf(arcs, leaving), sideOf(arcs.map(reverseOf), entering)];
    splits.set(keyOf(sites), split);
    return split;
  };
  const grown = (sets: number[][]) => {
    const larger = sets.flatMap((sites) => arcsFrom(sites).map((arc) => [...sites, head[arc]]));
    return [...new Map(larger.map((sites) => [keyOf(sites), sites])).values()];
  };

  const singles = Array.from({ length: siteCount }, (_, site) => [site]);
  const parts = [...singles, ...grown(singles)];
  const two = [...parts, ...grown(parts.slice(siteCount))].filter((sites) => sites.length < siteCount);
  const three = parts.flatMap((one, index) => {
    const neighbours = arcsFrom(one).map((arc) => head[arc]);
    return parts
      .slice(index + 1)
      .filter(
        (other) =>
          other.some((site) => neighbours.includes(site)) &&
          !other.some((site) => one.includes(site)) &&
          one.length + other.length < siteCount,
      )
      .map((other): [Split, Split, Split] => [splitOf(one), splitOf(other), splitOf([...one, ...other])]);
  });
  return { two: two.map(splitOf), three };
}

function sideOf(arcs: number[], streams: Stream[]): Side {
  return { arcs, streams, volume: streams.reduce((sum, { volume }) => sum + volume, 0) };
}
