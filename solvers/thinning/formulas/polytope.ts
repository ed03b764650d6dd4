import type { Polytope, State } from "../problem";

type Level = Polytope["levels"][number];

/**
 * The vertex that maximises Σ loss × gain + `owedWeight` × share owed. Some best vertex gives the deepest losses to
 * the links of most gain, so only the number of links at each level is open, and a table over the levels finds it.
 * `gains` are positive and descending; `levels` ascend by availability; `owedWeight` is not negative.
 */
export function worstVertex(
  levels: readonly Level[],
  gains: readonly { link: number; gain: number }[],
  owedWeight: number,
): { value: number; state: State } {
  // By the number of links used so far: the best value, and the level of each of those links.
  let best: ({ value: number; chosen: Level[] } | undefined)[] = [{ value: 0, chosen: [] }];
  for (const level of levels) {
    const next = [...best];
    best.forEach((from, used) => {
      if (!from) return;
      let { value, chosen } = from;
      for (let at = used; at < Math.min(gains.length, used + level.count); at++) {
        value += (1 - level.availability) * gains[at].gain - owedWeight * level.owedDrop;
        chosen = [...chosen, level];
        if (value > (next[at + 1]?.value ?? -Infinity)) next[at + 1] = { value, chosen };
      }
    });
    best = next;
  }
  let winner = { value: 0, chosen: [] as Level[] };
  for (const entry of best) if (entry && entry.value > winner.value) winner = entry;
  let state: State = { degraded: [], owed: 1 };
  winner.chosen.forEach((level, at) => (state = withLevel(state, gains[at].link, level)));
  return { value: winner.value, state };
}

/** The same among the vertices in which `link` has no capacity. Null if there is none. */
export function worstVertexWithout(
  link: number,
  levels: readonly Level[],
  gains: readonly { link: number; gain: number }[],
  owedWeight: number,
): State | null {
  const others = gains.filter((entry) => entry.link !== link);
  let best: { value: number; state: State } | null = null;
  for (const level of levels) {
    if (level.availability > 0) break;
    const rest = levels.map((other) => (other === level ? { ...other, count: other.count - 1 } : other));
    const found = worstVertex(rest, others, owedWeight);
    const value = found.value - owedWeight * level.owedDrop;
    if (!best || value > best.value) best = { value, state: withLevel(found.state, link, level) };
  }
  return best?.state ?? null;
}

function withLevel(state: State, link: number, { availability, owedDrop }: Level): State {
  return {
    degraded: [...state.degraded, { link, availability }].sort((a, b) => a.link - b.link),
    owed: state.owed - owedDrop,
  };
}
