import type { Options } from "../../../model/options";

const PIORO =
  'Pióro, Śliwiński, Zagożdżon, Dzida and Ogryczak, "Path generation issues for survivable network design"';
const STIDSEN =
  'Stidsen, Petersen, Spoorendonk, Zachariasen and Rasmussen, "Optimal routing with failure-independent path protection"';
const PATH_SCHEMES = ["shared-path", "failure-dependent", "path-diversity"] as const;

export const PATH_METHODS = [
  {
    id: "label-setting",
    label: "Path generation by labels",
    help: "Column generation that searches working routes exactly, dropping dominated and overlong ones.",
    source: PIORO,
    schemes: PATH_SCHEMES,
  },
  {
    id: "pair-labels",
    label: "Path-pair generation by labels",
    help: "Column generation that finds a working route and its backup in one exact search. Slow on large networks.",
    source: STIDSEN,
    schemes: ["shared-path"],
  },
  {
    id: "mip-pricing",
    label: "Path generation by MIP",
    help: "Column generation with a mixed-integer program per demand. Exact but slow; for cross-checks.",
    source: `${STIDSEN}; ${PIORO}`,
    schemes: PATH_SCHEMES,
  },
  {
    id: "k-shortest",
    label: "Path generation from the cheapest routes",
    help: "Column generation over each demand's few cheapest working routes. Usually close, but it cannot prove so.",
    source: PIORO,
    schemes: PATH_SCHEMES,
  },
] as const;

export const PATH_OPTIONS = {
  candidateRoutes: {
    kind: "integer",
    label: "Working routes per demand",
    help: "How many of a demand's cheapest routes may be its working route.",
    min: 1,
    max: 1000,
    default: 5,
    advanced: true,
    shownWhen: { option: "method", is: ["k-shortest"] },
  },
} as const satisfies Options;
