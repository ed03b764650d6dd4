import { isEmptyChange } from "../../model/change";
import type { Edit } from "../../model/edits/edit";
import { toFailure } from "../../model/errors";
import type { Network } from "../../model/network";
import { takingTurns } from "../../model/steps";
import { attempt, call } from "../app/bridge";
import { showFailure } from "../app/notices";
import { currentNetwork } from "../app/project";

const inTurn = takingTurns();

/**
 * Edits take turns, so that each is worked out on the network that the last one left, however fast they come.
 * A refused edit is explained to the planner, and the answer is then undefined.
 */
export function applyEdit(make: (network: Network) => Edit): Promise<Edit | undefined> {
  return inTurn(async () => {
    try {
      const { label, change } = make(currentNetwork());
      if (!isEmptyChange(change)) await call("project.edit", { label, change });
      return { label, change };
    } catch (error) {
      showFailure("Nothing was changed", toFailure(error));
      return undefined;
    }
  });
}

/** In turn with the edits, so that none is worked out on a network that is about to be taken back. */
export const undo = () => inTurn(() => attempt("Could not undo", "project.undo", {}));
export const redo = () => inTurn(() => attempt("Could not redo", "project.redo", {}));
