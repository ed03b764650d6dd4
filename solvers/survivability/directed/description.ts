import type { Options } from "../../../model/options";
import type { Method } from "../../../model/study";

const SOURCE =
  'Rajan and Atamtürk, "A directed cycle-based column-and-cut generation method for capacitated survivable network design"';

export const directedMethods: readonly Method[] = [
  {
    id: "directed-integrated",
    label: "Directed cycles, integrated",
    help: "Chooses routes, cycles and modules together, by column and cut generation.",
    source: SOURCE,
  },
  {
    id: "directed-hierarchical",
    label: "Directed cycles, hierarchical",
    help: "Designs the network without protection, then adds cycles to it.",
    source: SOURCE,
  },
];

const shownWhen = { option: "scheme", is: ["directed-cycle"] };

export const directedOptions = {
  moduleSize: {
    kind: "integer",
    label: "Module size",
    help: "Links get their channels in multiples of this.",
    unit: "channels",
    min: 1,
    max: 10_000,
    default: 1,
    shownWhen,
  },
  noCuts: {
    kind: "flag",
    label: "No cuts",
    help: "Leaves out the residual capacity and partition cuts, to see what they gain.",
    advanced: true,
    shownWhen,
  },
} as const satisfies Options;
