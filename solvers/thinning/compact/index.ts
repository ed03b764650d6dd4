import { withOwnUnits } from "../units";
import * as free from "./free";
import * as linkFlow from "./link-flow-bound";
import * as polytope from "./polytope";

export const solveCompactFree = withOwnUnits(free.solveCompactFree);
export const solveLinkFlowBound = withOwnUnits(linkFlow.solveLinkFlowBound);
export const solveCompactPolytope = withOwnUnits(polytope.solveCompactPolytope);
