/** The planned states, listed or in the polytope, and the search for those in which a polynomial is largest. */
import type { FormulaShape, Polytope, Problem, State } from "../problem";
import { worstVertex, worstVertexWithout } from "./polytope";
import { CONSTANT, pairTerm, type Polynomial, type Term } from "./terms";

/** A state with the values of the terms that are not 0 in it. */
export interface PlannedState extends State {
  key: string;
  terms: Term[];
  values: number[];
}

export interface Finding {
  state: PlannedState;
  value: number;
}

export interface Question {
  /** Smaller values are of no interest. */
  above: number;
  /** The most findings to return; 1 by default. */
  count?: number;
  /** Adds `volume` × the share owed to `connection`. */
  owed?: { connection: number; volume: number };
  /** Only states in which this link is degraded; of the polytope, only if the worst state is one. */
  degraded?: number;
  /** Only states in which this link has no capacity. */
  lost?: number;
}

export class StateSpace {
  readonly nominal: PlannedState;
  /** The nominal state, then the others from the fewest degraded links to the most. */
  readonly listed: PlannedState[];
  /** By link: its least availability. */
  readonly leastAvailability: Float64Array;
  private readonly levels: Polytope["levels"];
  private readonly occurrences = new Map<Term, { states: number[]; values: number[]; peak: number }>();
  private readonly sums: Float64Array;

  constructor(
    problem: Problem,
    private readonly form: FormulaShape["form"],
  ) {
    this.levels = (problem.polytope?.levels ?? [])
      .filter(({ count, availability }) => count > 0 && availability < 1)
      .sort((a, b) => a.availability - b.availability);
    this.listed = [{ degraded: [], owed: 1 }, ...problem.states]
      .sort((a, b) => a.degraded.length - b.degraded.length)
      .map((state, index) => this.planned(state, String(index)));
    this.nominal = this.listed[0];
    this.sums = new Float64Array(this.listed.length);
    const least = new Float64Array(problem.graph.linkCount).fill(this.levels[0]?.availability ?? 1);
    this.leastAvailability = least;
    this.listed.forEach(({ terms, values, degraded }, index) => {
      for (const { link, availability } of degraded) least[link] = Math.min(least[link], availability);
      terms.forEach((term, at) => {
        const entry = this.occurrences.get(term) ?? { states: [], values: [], peak: 0 };
        entry.states.push(index);
        entry.values.push(values[at]);
        entry.peak = Math.max(entry.peak, Math.abs(values[at]));
        this.occurrences.set(term, entry);
      });
    });
  }

  /** The term's largest magnitude in any state. */
  peak(term: Term): number {
    const isLink = term >= 0 && term < this.leastAvailability.length;
    return isLink ? 1 - this.leastAvailability[term] : (this.occurrences.get(term)?.peak ?? 0);
  }

  /** The worst state of all, and others that are bad. Of states with the same value it returns one. */
  worst(polynomial: Polynomial, question: Question): Finding[] {
    const found = this.worstListed(polynomial, question);
    if (this.levels.length === 0) return found;
    return [...found, ...this.worstVertices(polynomial, question)]
      .sort((a, b) => b.value - a.value)
      .slice(0, question.count ?? 1);
  }

  private worstListed(
    polynomial: Polynomial,
    { above, count = 1, owed, degraded, lost }: Question,
  ): Finding[] {
    const { sums, listed } = this;
    sums.fill(polynomial.get(CONSTANT) ?? 0);
    for (const [term, coefficient] of polynomial) {
      const entry = term === CONSTANT ? undefined : this.occurrences.get(term);
      if (!entry) continue;
      const { states, values } = entry;
      for (let at = 0; at < states.length; at++) sums[states[at]] += coefficient * values[at];
    }
    const link = lost ?? degraded;
    const among = this.occurrences.get(link ?? CONSTANT);
    const found: Finding[] = [];
    let least = above;
    for (let at = 0; among && at < among.states.length; at++) {
      const index = among.states[at];
      const state = listed[index];
      const value = owed ? sums[index] + owed.volume * shareOwed(state, owed.connection) : sums[index];
      if (value <= least || (lost !== undefined && availabilityOf(state, lost) > 0)) continue;
      let place = found.length;
      while (place > 0 && found[place - 1].value < value) place--;
      if (place > 0 && found[place - 1].value === value) continue;
      found.splice(place, 0, { state, value });
      if (found.length > count) found.pop();
      if (found.length === count) least = found[count - 1].value;
    }
    return found;
  }

  private worstVertices(
    polynomial: Polynomial,
    { above, count = 1, owed, degraded, lost }: Question,
  ): Finding[] {
    const gains: { link: number; gain: number }[] = [];
    for (const [link, z] of polynomial) if (link !== CONSTANT && z < 0) gains.push({ link, gain: -z });
    gains.sort((a, b) => b.gain - a.gain);
    const volume = owed?.volume ?? 0;
    const found: Finding[] = [];
    const look = (spared: number): void => {
      const open = gains.filter(({ link }) => link !== spared);
      const vertex =
        lost === undefined
          ? worstVertex(this.levels, open, volume).state
          : worstVertexWithout(lost, this.levels, open, volume);
      if (!vertex || (degraded !== undefined && availabilityOf(vertex, degraded) === 1)) return;
      const key = vertex.degraded.map(({ link, availability }) => `${link}=${availability}`).join();
      const state = key === "" ? this.nominal : this.planned(vertex, `${key}/${vertex.owed}`);
      const value = valueIn(polynomial, state) + volume * state.owed;
      if (value > above && found.every((other) => other.state.key !== state.key))
        found.push({ state, value });
    };
    look(-1);
    // Sparing each link of the worst vertex in turn gives further cuts for the same round.
    if (count > 1) for (const { link } of found[0]?.state.degraded.slice(0, count) ?? []) look(link);
    return found;
  }

  private planned(state: State, key: string): PlannedState {
    const terms = [CONSTANT];
    const values = [1];
    state.degraded.forEach(({ link, availability }, at) => {
      terms.push(link);
      values.push(availability - 1);
      if (this.form === "affine") return;
      for (const earlier of state.degraded.slice(0, at)) {
        terms.push(pairTerm(earlier.link, link));
        values.push((1 - earlier.availability) * (1 - availability));
      }
    });
    return { degraded: state.degraded, owed: state.owed, exempt: state.exempt, key, terms, values };
  }
}

export function shareOwed(state: State, connection: number): number {
  return state.exempt?.has(connection) ? 0 : state.owed;
}

export function availabilityOf({ degraded }: State, link: number): number {
  for (const entry of degraded) if (entry.link === link) return entry.availability;
  return 1;
}

export function valueIn(polynomial: Polynomial, { terms, values }: PlannedState): number {
  let sum = 0;
  for (let at = 0; at < terms.length; at++) sum += values[at] * (polynomial.get(terms[at]) ?? 0);
  return sum;
}
