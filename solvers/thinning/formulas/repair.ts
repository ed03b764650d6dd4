/** Turns any solution of the master, however many rows it lacks, into a design that is valid in every state. */
import { sizeFaults, type Instance } from "./instance";
import { availabilityOf, shareOwed, valueIn, type PlannedState } from "./states";
import {
  addScaled,
  addTerm,
  byConnection,
  byLink,
  CONSTANT,
  isPair,
  scaled,
  scaledTunnel,
  totalSize,
  type Polynomial,
  type SizedTunnel,
} from "./terms";
import { overload } from "./violations";

export interface ValidDesign {
  cost: number;
  capacity: Float64Array;
  tunnels: SizedTunnel[];
}

/** Rounding error, as a share of a connection's volume. */
const NOISE = 1e-9;
/** Up to this, scaling a connection's own tunnels is better than adding its reserve. */
const LARGEST_SCALE = 1.001;

/** `reserve`: by connection, valid tunnels that carry it alone. */
export function repair(
  instance: Instance,
  tunnels: readonly SizedTunnel[],
  reserve: readonly SizedTunnel[][],
): ValidDesign {
  const repaired = byConnection(tunnels, reserve.length).flatMap((own, connection) => {
    const valid = merged(own.flatMap((tunnel) => confined(instance, tunnel) ?? []));
    const { scale } = scaleToCarry(instance, connection, new Map(), totalSize(valid));
    if (scale <= LARGEST_SCALE) return valid.map((tunnel) => scaledTunnel(tunnel, Math.max(1, scale)));
    const share = scaleToCarry(instance, connection, totalSize(valid), totalSize(reserve[connection])).scale;
    if (share === Infinity) return reserve[connection];
    return merged([...valid, ...reserve[connection].map((tunnel) => scaledTunnel(tunnel, share))]);
  });
  return dimensioned(instance, repaired);
}

/** The least capacities for valid tunnels. */
export function dimensioned({ problem, states }: Instance, tunnels: SizedTunnel[]): ValidDesign {
  const { moduleSize } = problem;
  const capacity = Float64Array.from(byLink(tunnels, problem.cost.length), (crossing, link) => {
    const load = totalSize(crossing);
    let needed = crossing.reduce((sum, { nominal }) => sum + nominal, 0);
    // A state without this link holds rounding error at most; the next worst is looked at then.
    for (let count = 1; ;) {
      const found = states.worst(overload(load, link, needed), { above: 1e-12 * (1 + needed), count });
      const state = found.find((each) => availabilityOf(each.state, link) > 0)?.state;
      const raised = state ? valueIn(load, state) / availabilityOf(state, link) : 0;
      if (raised > needed) needed = raised;
      else if (!state && found.length === count) count *= 4;
      else break;
    }
    return moduleSize ? moduleSize * Math.max(0, Math.ceil((needed * (1 - 1e-8)) / moduleSize)) : needed;
  });
  return {
    cost: capacity.reduce((sum, each, link) => sum + each * problem.cost[link], 0),
    capacity,
    tunnels,
  };
}

/** The least scale at which `base` + scale × `extra` carries the connection, or a state in which none does. */
export function scaleToCarry(
  { problem, states }: Instance,
  connection: number,
  base: Polynomial,
  extra: Polynomial,
): { scale: number; unserved?: PlannedState } {
  const { volume } = problem.connections[connection];
  const settled = new Set<string>();
  for (let scale = 0; ;) {
    const lacking = addScaled(scaled(base, -1), extra, -scale);
    const [worst] = states.worst(lacking, { above: NOISE * volume, owed: { connection, volume } });
    // A state that comes up again is short by rounding error alone.
    if (!worst || settled.has(worst.state.key)) return { scale };
    settled.add(worst.state.key);
    const gain = valueIn(extra, worst.state);
    if (gain <= 1e-7 * volume)
      return { scale: Infinity, unserved: shareOwed(worst.state, connection) > 0 ? worst.state : undefined };
    scale += worst.value / gain;
  }
}

/** The tunnel with its size between 0 and the nominal in every state. Null if it is unused, or must go. */
export function confined({ problem, shape, states }: Instance, tunnel: SizedTunnel): SizedTunnel | null {
  const noise = NOISE * problem.connections[tunnel.connection].volume;
  const isSimple = shape.structure === "simple";
  const size: Polynomial = new Map(
    [...tunnel.size].filter(([term, z]) => (isSimple ? z : Math.abs(z)) * states.peak(term) > noise / 100),
  );
  if (isSimple && !shape.reroutes) shrinkPairs(size, states, noise);
  const [lowest] = states.worst(scaled(size, -1), { above: noise / 10 });
  if (lowest) addTerm(size, CONSTANT, lowest.value);
  const [highest] = states.worst(size, { above: noise });
  if (!highest || sizeFaults(states, { path: tunnel.path, size }, Infinity, noise, 1).cut.length > 0)
    return null;
  return { ...tunnel, size, nominal: isSimple || shape.reroutes ? (size.get(CONSTANT) ?? 0) : highest.value };
}

/** Until they no longer lift a simple formula above its constant. */
function shrinkPairs(size: Polynomial, states: Instance["states"], noise: number): void {
  for (;;) {
    const pairs = new Map([...size].filter(([term]) => isPair(term)));
    if (pairs.size === 0) return;
    const constant = size.get(CONSTANT) ?? 0;
    const [worst] = states.worst(size, { above: constant + noise });
    if (!worst) return;
    const kept = Math.max(0, 1 - (worst.value - constant) / valueIn(pairs, worst.state));
    if (!(kept < 1)) return;
    for (const [term, z] of pairs) size.set(term, kept * z);
  }
}

/** One tunnel for each path. */
export function merged(tunnels: readonly SizedTunnel[]): SizedTunnel[] {
  const byPath = new Map<string, SizedTunnel>();
  for (const tunnel of tunnels) {
    const other = byPath.get(tunnel.path.join());
    const sum = other && {
      ...tunnel,
      nominal: tunnel.nominal + other.nominal,
      size: totalSize([tunnel, other]),
    };
    byPath.set(tunnel.path.join(), sum ?? tunnel);
  }
  return [...byPath.values()];
}
