import { linkOf, type Graph, type Path } from "./graph";

export interface CycleLimits {
  maxHops?: number;
  maxLength?: number;
  /** By link, none negative. Needed with `maxLength`. */
  lengths?: ArrayLike<number>;
}

/** With limits, a search can run long without meeting a cycle; it gives up after this many steps per cycle allowed. */
const STEPS_PER_CYCLE = 200;

/**
 * Every simple cycle of a graph without one-way links, as arcs in order of travel, or null if there are more
 * than `maxCount`. Each comes once, in one direction; parallel links form cycles of two. O(links) per cycle by
 * the blocking rule of Johnson, "Finding all the elementary circuits of a directed graph".
 */
export function enumerateCycles(graph: Graph, maxCount: number, limits: CycleLimits = {}): Path[] | null {
  const { head, outgoing, siteCount } = graph;
  const { maxHops = Infinity, maxLength = Infinity, lengths } = limits;
  const cycles: Path[] = [];
  const path: Path = [];
  const blocked = new Uint8Array(siteCount);
  const onPath = new Uint8Array(siteCount);
  let stepsLeft = STEPS_PER_CYCLE * (maxCount + 1) + 2 * siteCount * graph.linkCount;
  const gaveUp = () => cycles.length > maxCount || stepsLeft < 0;

  const unblock = (site: number): void => {
    blocked[site] = 0;
    for (let at = outgoing.first[site]; at < outgoing.first[site + 1]; at++) {
      const next = head[outgoing.arcs[at]];
      if (blocked[next] && !onPath[next] && linkOf(outgoing.arcs[at]) > linkOf(path[0])) unblock(next);
    }
  };

  /** Follows `arc`; false if nothing beyond it leads home while the path stays as it is. */
  const follow = (arc: number, home: number, lengthBefore: number): boolean => {
    const site = head[arc];
    const length = lengthBefore + (lengths?.[linkOf(arc)] ?? 0);
    stepsLeft--;
    if (length > maxLength || path.length >= maxHops) return true;
    if (site === home) {
      if (path.length > 0) cycles.push([...path, arc]);
      return true;
    }
    path.push(arc);
    blocked[site] = onPath[site] = 1;
    let leadsHome = false;
    for (let at = outgoing.first[site]; at < outgoing.first[site + 1] && !gaveUp(); at++) {
      const onward = outgoing.arcs[at];
      if (linkOf(onward) > linkOf(path[0]) && !blocked[head[onward]] && follow(onward, home, length))
        leadsHome = true;
    }
    onPath[site] = 0;
    if (leadsHome) unblock(site);
    path.pop();
    return leadsHome;
  };

  // A cycle is found from its lowest link.
  for (let link = 0; link < graph.linkCount && !gaveUp(); link++) {
    blocked.fill(0);
    follow(2 * link, head[2 * link + 1], 0);
  }
  return gaveUp() ? null : cycles;
}

/** The same for both directions of a cycle and every start. */
export function cycleKey(cycle: readonly number[]): string {
  return Int32Array.from(cycle, linkOf).sort().join();
}
