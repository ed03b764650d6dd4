/** Relaxed capacity scaling (Fleischer, Iwata and McCormick, §5): O(n⁴ log U) exchanges. */
import { Relaxation } from "./relaxation";
import { successiveShortestPaths } from "./shortest-paths";
import { surplusOf, type Method } from "./state";

export const capacityScaling: Method = (state, watch) => {
  const discrepancy = surplusOf(state).reduce((sum, amount) => sum + Math.abs(amount), 0);
  if (discrepancy === 0) return true;
  let delta = 2 ** Math.ceil(Math.log2(discrepancy / (2 * state.oracle.size ** 2)));
  if (delta >= 1) {
    const relaxation = new Relaxation(state, delta);
    for (; delta >= 1; delta /= 2) if (!relaxation.runPhase(delta, watch)) return false;
  }
  return successiveShortestPaths(state, watch);
};
