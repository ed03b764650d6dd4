import { capacityScaling, type FlowMethod } from "./minimise";
import { submodularFlow } from "./reduction";

/** Scaling sends some q² paths per phase through a rounded term of q sites, which is slow beyond these sizes. */
const MOST_SCALED_SITES = { pair: Infinity, count: Infinity, "two-group": 30, table: 8 };

export function automatic(onPhase?: (fraction: number) => void): FlowMethod {
  return (flow, form, budget) => {
    const scalesWell = form.terms.every(({ kind, sites }) => sites.length <= MOST_SCALED_SITES[kind]);
    return (scalesWell ? capacityScaling(onPhase) : submodularFlow)(flow, form, budget);
  };
}
