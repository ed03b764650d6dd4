import type { Method } from "../../../model/study";

const SOURCE =
  'Pióro, Fouquet, Nace and Poss, "Optimizing flow thinning protection in multicommodity networks with variable link capacity"';

export const COMPACT_METHODS: readonly Method[] = [
  {
    id: "compact",
    label: "One program over link flows",
    help: "Exact free thinning with no search for paths, where each state degrades one link or the links of one site. Small networks, with no hop limit or fixed paths.",
    source: SOURCE,
  },
  {
    id: "compact-polytope",
    label: "One program over the polytope",
    help: "Exact affine rules for every state of a polytope without listing them, on fixed paths or all paths within the hop limit. Small networks.",
    source: SOURCE,
  },
];
