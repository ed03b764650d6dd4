/** Traffic between data centres, as both headroom studies store it in `details.paths`. */

export interface FlowPath {
  /** The sites of two data centres in different groups. The traffic runs both ways. */
  from: string;
  to: string;
  /** In order from `from`. */
  links: string[];
  /** Above 0. The papers' methods give whole or half channels. */
  channels: number;
}

/** Adds up the paths that take the same links either way round, and puts the largest first. */
export function mergePaths(paths: readonly FlowPath[]): FlowPath[] {
  const merged = new Map<string, FlowPath>();
  for (const { from, to, links, channels } of paths) {
    const ends = from < to ? { from, to, links } : { from: to, to: from, links: links.toReversed() };
    const key = JSON.stringify(ends);
    merged.set(key, { ...ends, channels: channels + (merged.get(key)?.channels ?? 0) });
  }
  return [...merged.values()].sort((one, other) => other.channels - one.channels);
}
