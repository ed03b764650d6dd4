import type { SolveControl } from "../../../../model/study";
import { Covering } from "./covering";
import { updateTolls } from "./dual-update";
import { augment, blockingSet } from "./primal-update";
import type { MultiflowState } from "./state";

export type Stop = Pick<SolveControl, "shouldStop">;

/**
 * Problem (3.1): the state is optimal, but for one edge that may have a toll and room. Fills the edge or takes its
 * toll away. False if it was stopped; the paths are valid even then.
 */
export function repair(state: MultiflowState, edge: number, control: Stop): boolean {
  if (state.isSettled(edge)) return true;
  state.work.repairs++;
  for (state.lowerToll(edge); !state.isSettled(edge); state.lowerToll(edge)) {
    if (control.shouldStop()) return false;
    const covering = new Covering(state);
    const pair = [covering.over.get(2 * edge)!, covering.over.get(2 * edge + 1)!];
    let [augmentations, isStopped] = [0, false];
    while (!isStopped && augment(covering, pair))
      isStopped = ++augmentations % 16 === 0 && control.shouldStop();
    if (augmentations > 0) covering.storeFlow();
    state.work.augmentations += augmentations;
    if (isStopped) return false;
    if (state.isSettled(edge)) break;
    updateTolls(state, covering, blockingSet(covering, pair));
    state.work.dualUpdates++;
  }
  return true;
}

/** Raises an edge's capacity, and restores optimality. */
export function enlarge(state: MultiflowState, edge: number, capacity: number, control: Stop): boolean {
  if (capacity === state.capacity[edge]) return true;
  if (state.capacity[edge] === 0) state.lowerToll(edge);
  state.capacity[edge] = capacity;
  return repair(state, edge, control);
}
