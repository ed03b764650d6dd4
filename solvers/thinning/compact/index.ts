export { solveCompactFree } from "./free";
export { solveLinkFlowBound } from "./link-flow-bound";
export { solveCompactPolytope } from "./polytope";
