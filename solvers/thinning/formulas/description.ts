import type { Method } from "../../../model/study";

const FLOW_THINNING =
  'Pióro, Fouquet, Nace and Poss, "Optimizing flow thinning protection in multicommodity networks with variable link capacity"';
const QUADRATIC_THINNING =
  'Pióro, Kalesnikau and Poss, "An optimization model for quadratic flow thinning – a traffic protection mechanism for FSO networks"';

export const FORMULA_METHODS: readonly Method[] = [
  {
    id: "formula-generation",
    label: "Formulae by path search",
    help: "Adds tunnels and states as they are needed, and finds the tunnels by a search. Exact for every formula.",
    source: FLOW_THINNING,
  },
  {
    id: "formula-pricing-programs",
    label: "Formulae by integer pricing",
    help: "Finds each new tunnel with an integer program. Exact for affine formulae, and much slower than the search.",
    source: QUADRATIC_THINNING,
  },
  {
    id: "borrowed-paths",
    label: "Formulae on borrowed paths",
    help: "Fits a quadratic formula, or one that reads the links at a tunnel's sites, to the paths of an affine design. It may miss the cheapest design.",
    source: QUADRATIC_THINNING,
  },
];
