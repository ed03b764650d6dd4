import type { Method } from "../../../model/study";

const PIORO =
  'Pióro, Fouquet, Nace and Poss, "Optimizing flow thinning protection in multicommodity networks with variable link capacity"';

export const FREE_METHODS: readonly Method[] = [
  {
    id: "path-generation",
    label: "Path generation",
    help: "Adds tunnels and states as they are needed. Finds tunnels by shortest paths, or by an exact search where states degrade links far apart.",
    source: PIORO,
  },
  {
    id: "integer-pricing",
    label: "Path generation by MIP",
    help: "Finds each tunnel with a mixed-integer program. Exact but slow; for cross-checks.",
    source: PIORO,
  },
];
