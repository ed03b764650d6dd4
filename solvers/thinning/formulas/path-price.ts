/** What a tunnel on one path would save: the best formula for it under the master's dual prices. */
import { linkOf, type Path } from "../../graph/graph";
import { isCut, neverRises, sizeFaults, type Instance } from "./instance";
import type { PlannedState } from "./states";
import { addTerm, CONSTANT, termsInRange, type Polynomial, type Term } from "./terms";
import { TinyProgram } from "./tiny-program";

export interface StatePrice {
  state: PlannedState;
  price: number;
}

/** The master's duals, none negative. States that are left out have the price 0. */
export interface Prices {
  /** By link: of reserving a unit. */
  reserved: Float64Array;
  /** By link: of loading it in a state. */
  load: StatePrice[][];
  /** By connection: what carrying a unit in a state earns. */
  carried: StatePrice[][];
}

export interface Candidate {
  connection: number;
  path: Path;
  /** For a nominal size of 1. */
  price: number;
  /** Null if the program stalled or lost accuracy; `price` is then a lower bound. */
  size: Polynomial | null;
}

/** A coefficient that nothing else bounds may move a tunnel by this many times its nominal size. */
const WIDEST_SWING = 1e5;

/**
 * Minimises the reserved price + Σ size × (load price − carried price) over the formulae that stay between 0 and 1.
 * A rerouted tunnel has no ceiling, so there the 1 only sets the scale, and holds in the priced states alone.
 * Null unless the price is below `cutoff`.
 */
export function pricePath(
  instance: Instance,
  prices: Prices,
  connection: number,
  path: Path,
  cutoff: number,
): Candidate | null {
  const { problem, shape, states } = instance;
  const inRange = termsInRange(problem.graph, shape.range, path);
  const priced = new Map<string, StatePrice>();
  const charge = ({ state, price }: StatePrice, sign: number): void => {
    priced.set(state.key, { state, price: (priced.get(state.key)?.price ?? 0) + sign * price });
  };
  let reserved = 0;
  for (const entry of prices.carried[connection]) charge(entry, -1);
  for (const arc of path) {
    reserved += prices.reserved[linkOf(arc)];
    for (const entry of prices.load[linkOf(arc)]) charge(entry, 1);
  }
  const costs: Polynomial = new Map();
  for (const { state, price } of priced.values())
    state.terms.forEach((term, at) => inRange(term) && addTerm(costs, term, price * state.values[at]));

  const program = new TinyProgram();
  const variables = new Map<Term, number>();
  const variableOf = (term: Term): number => {
    let variable = variables.get(term);
    if (variable === undefined) {
      const cost = costs.get(term) ?? 0;
      variable = program.addVariable(Math.abs(cost) < 1e-13 ? 0 : cost, ...coefficientBounds(instance, term));
      variables.set(term, variable);
    }
    return variable;
  };
  const confine = (state: PlannedState, ceiling: number): void => {
    const values = state.values.filter((_, at) => inRange(state.terms[at]));
    program.addRow(state.terms.filter(inRange).map(variableOf), values, 0, isCut(path, state) ? 0 : ceiling);
  };
  variableOf(CONSTANT);
  for (const { state } of priced.values()) confine(state, 1);

  const ceiling = shape.reroutes || neverRises(shape) ? Infinity : 1;
  const confinedStates = new Set<string>();
  for (;;) {
    const outcome = program.solve(cutoff - reserved);
    if (outcome === "too-dear") return null;
    const price = reserved + program.objective;
    if (outcome === "stalled") return { connection, path, price, size: null };
    const size: Polynomial = new Map();
    for (const [term, variable] of variables)
      if (Math.abs(program.point[variable]) > 1e-12) size.set(term, program.point[variable]);
    const { below, above, cut } = sizeFaults(states, { path, size }, ceiling, 1e-7, 8);
    const faults = [...below, ...above, ...cut];
    if (faults.length === 0) return { connection, path, price, size };
    const fresh = faults.filter(({ state }) => !confinedStates.has(state.key));
    if (fresh.length === 0) return { connection, path, price, size: null };
    for (const { state } of fresh) {
      confinedStates.add(state.key);
      confine(state, ceiling);
    }
  }
}

function coefficientBounds({ shape, states }: Instance, term: Term): [number, number] {
  const isSimple = shape.structure === "simple";
  if (term === CONSTANT) return [isSimple && !shape.reroutes ? 1 : 0, shape.reroutes ? WIDEST_SWING : 1];
  const limit = (neverRises(shape) && !shape.reroutes ? 1 : WIDEST_SWING) / states.peak(term);
  return [isSimple ? 0 : -limit, limit];
}
