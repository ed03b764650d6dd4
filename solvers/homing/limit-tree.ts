import { InputError } from "../../model/errors";
import { groupTree, type GroupTree } from "../submodular/families/group-tree";
import { FamilyError } from "../submodular/oracle";
import type { HomingData } from "./read";

/** The port limits as a tree over the candidates. Limits that overlap without nesting are refused. */
export function limitTree({ candidates, limits }: HomingData): GroupTree {
  try {
    return groupTree(candidates.length, limits);
  } catch (error) {
    if (!(error instanceof FamilyError) || error.reason !== "overlap") throw error;
    const [one, other] = error.culprits.map((limit) => limits[limit]);
    const message = `"${other.name}" shares some uplinks with "${one.name}" (${one.place}), but neither lies within the other. Limits must nest, as cards do in hubs and hubs in regions`;
    throw new InputError([{ place: other.place, message }]);
  }
}
