import { linkOf } from "../../graph/graph";
import type { Design, Problem, Tunnel } from "../problem";
import { inModules, Plan } from "../rerouting/plan";
import { Routes } from "../rerouting/routes";

/** The least capacity that holds these tunnels, as reserved and as thinned. */
export function designOf({ cost, states, moduleSize }: Problem, tunnels: Tunnel[]): Design {
  const capacity = new Float64Array(cost.length);
  const crossing = Array.from(cost, (): Tunnel[] => []);
  for (const tunnel of tunnels)
    for (const arc of tunnel.path) {
      capacity[linkOf(arc)] += tunnel.nominal;
      crossing[linkOf(arc)].push(tunnel);
    }
  states.forEach(({ degraded }, state) => {
    for (const { link, availability } of degraded) {
      const load = crossing[link].reduce(
        (sum, { sizes, nominal }) => sum + (sizes?.get(state) ?? nominal),
        0,
      );
      if (availability > 0) capacity[link] = Math.max(capacity[link], load / availability);
    }
  });
  return { capacity: inModules(capacity, moduleSize), tunnels };
}

/** A design without a program: each state takes its cheapest surviving paths, and all of those are reserved. */
export function reservedDesign(problem: Problem): Design {
  const { tunnels } = new Plan(new Routes(problem)).design();
  return designOf(
    problem,
    tunnels.map((tunnel) => {
      const sizes = new Map(
        problem.states.map((_, state) => [state, tunnel.sizes?.get(state) ?? tunnel.nominal]),
      );
      const nominal = [...sizes.values()].reduce((most, size) => Math.max(most, size), tunnel.nominal);
      return { ...tunnel, nominal, sizes: new Map([...sizes].filter(([, size]) => size !== nominal)) };
    }),
  );
}
