/** What each further unit at a site saves: entry x is cost(x) − cost(x + 1). Past the table it saves nothing. */

const NEGLIGIBLE = 1e-18;

/** Unit x + 1 is used when more than x cards fail, so it saves a Poisson tail. */
export function shortageGains(mean: number): number[] {
  // Relative to the mode, since e^−mean underflows.
  const mode = Math.floor(mean);
  const odds = new Array<number>(mode + 1).fill(1);
  for (let count = mode; count > 0; count--) odds[count - 1] = (odds[count] * count) / mean;
  while (odds.at(-1)! > NEGLIGIBLE) odds.push((odds.at(-1)! * mean) / odds.length);
  for (let count = odds.length - 2; count >= 0; count--) odds[count] += odds[count + 1];
  return odds.slice(1).map((tail) => tail / odds[0]);
}

/** The traffic that unit x + 1 of a pool carries, by the Erlang B recurrence. */
export function poolGains(erlangs: number): number[] {
  const gains: number[] = [];
  for (let lost = erlangs; lost > NEGLIGIBLE;) {
    const next = (erlangs * lost) / (gains.length + 1 + lost);
    // Rounding must not make a later unit worth more.
    gains.push(Math.min(lost - next, gains.at(-1) ?? Infinity));
    lost = next;
  }
  return gains;
}

export function costWith(gains: readonly number[], units: number): number {
  let cost = 0;
  for (let unit = gains.length - 1; unit >= units; unit--) cost += gains[unit];
  return cost;
}
