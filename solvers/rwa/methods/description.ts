/** The published methods and their options. Plain data, safe to load in the window. */
import type { Options, OptionValues } from "../../../model/options";
import type { Method } from "../../../model/study";

const PACKING =
  'Brandão, Noronha and Ribeiro, "A biased random-key genetic algorithm to maximize the number of accepted lightpaths in WDM optical networks"';
const COLUMNS = 'Jaumard and Daryalal, "Efficient spectrum utilization in large scale RWA problems"';
const PROTECTED =
  'Şeker, Bodur and Pouya, "Routing and wavelength assignment with protection: a quadratic unconstrained binary optimization approach"';

const from = <Id extends string>(source: string | null, methods: [id: Id, label: string, help: string][]) =>
  methods.map(([id, label, help]) => ({ id, label, help, source }) satisfies Method);

const BASELINE = from(null, [
  [
    "first-fit",
    "Shortest path, first fit",
    "Each circuit in turn takes its shortest route and the lowest free channel.",
  ],
]);

const PACKING_METHODS = from(PACKING, [
  [
    "bfd",
    "Best fit, longest first (BFD)",
    "Takes the open channel with the shortest free route, or opens another.",
  ],
  ["bfi", "Best fit, shortest first (BFI)", "Best fit, with short circuits first."],
  ["bfr", "Best fit, random order (BFR)", "Best fit, with circuits in random order."],
  [
    "spt",
    "All channels open, shortest first (SPT)",
    "Short circuits first, each on the channel with the shortest free route.",
  ],
  ["lpt", "All channels open, longest first (LPT)", "As SPT, with long circuits first."],
  ["rpt", "All channels open, random order (RPT)", "As SPT, with circuits in random order."],
  ["greedy-edp", "Greedy disjoint paths", "Fills one channel at a time with routes that share no link."],
  ["multi-start", "Multi-start SPT", "Repeats SPT with ties broken at random, and keeps the best."],
  ["brkga", "Genetic algorithm (BRKGA)", "Evolves the order in which SPT breaks its ties."],
]);

const COLUMN_METHODS = from(COLUMNS, [
  ["cg", "Column generation (CG)", "Builds one-channel plans over all routes, then chooses among them."],
  ["cg-plus", "Column generation (CG+)", "As CG, trying the shortest routes first."],
  ["cg-plus-plus", "Column generation (CG++)", "As CG, trying a pool of short routes first."],
  ["cg-h-plus", "Heuristic column generation (CGH+)", "Builds one-channel plans from shortest routes alone."],
  [
    "cg-h-plus-plus",
    "Heuristic column generation (CGH++)",
    "Builds one-channel plans from a pool of short routes alone.",
  ],
  [
    "cg-incremental",
    "Incremental column generation",
    "Adds traffic around lightpaths that are kept in place, by CG++.",
  ],
  ["compact-ilp", "Exact integer program", "Finds the best possible plan of a small network, and proves it."],
]);

const PROTECTED_METHODS = from(PROTECTED, [
  [
    "ip-base",
    "Protected pairs: IP-Base",
    "An integer program over candidate routes, with a row for each two that clash.",
  ],
  ["ip-strong", "Protected pairs: IP-Strong", "The same program with far fewer, stronger rows."],
  ["ip-rows", "Protected pairs: rows as needed", "IP-Strong, adding a row only once a solution breaks it."],
  [
    "qubo-exact",
    "Protected pairs: exact QUBO",
    "Turns the rules into penalties and minimises them exactly. For tiny networks.",
  ],
  [
    "qubo-anneal",
    "Protected pairs: annealed QUBO",
    "Minimises the penalties with a software imitation of the Digital Annealer.",
  ],
  ["anneal-then-ip", "Protected pairs: annealer, then IP", "Starts IP-Strong from the annealer's plan."],
  [
    "random-order",
    "Protected pairs: random order",
    "Fits the shortest free pairs in many random orders, and keeps the best.",
  ],
]);

export const PAPER_METHODS = [...BASELINE, ...PACKING_METHODS, ...COLUMN_METHODS, ...PROTECTED_METHODS];

export type PaperMethodId = (typeof PAPER_METHODS)[number]["id"];

const onlyFor = (is: readonly PaperMethodId[]) => ({ advanced: true, shownWhen: { option: "method", is } });
const idsOf = <Id>(methods: readonly { id: Id }[]) => methods.map(({ id }) => id);

export const PAPER_OPTIONS = {
  hopLimit: {
    kind: "integer",
    label: "Most links in a route",
    help: "The method takes no route longer than this, unless it is the circuit's shortest.",
    min: 1,
    max: 100_000,
    whenEmpty: "No limit; for fewest channels, from the network's size",
    ...onlyFor(idsOf(PACKING_METHODS)),
  },
  routePool: {
    kind: "choice",
    label: "Route pool",
    help: "Which routes of a demand are tried first.",
    choices: [
      { value: "fixed", label: "Strategy 1", help: "The shortest routes and 15 more." },
      { value: "by-traffic", label: "Strategy 2", help: "Two routes for each circuit." },
      {
        value: "by-distance",
        label: "Strategy 3",
        help: "Its circuits divided by the links of its shortest route.",
      },
    ],
    default: "by-distance",
    ...onlyFor(["cg-plus-plus", "cg-h-plus-plus", "cg-incremental"]),
  },
  compactMaster: {
    kind: "flag",
    label: "Compact master",
    help: "Forbid the chosen one-channel plans to offer a demand more than it asks for.",
    ...onlyFor(idsOf(COLUMN_METHODS).filter((id) => id !== "compact-ilp")),
  },
  formulation: {
    kind: "choice",
    label: "Formulation",
    help: "What the integer program has variables for. All give the same optimum.",
    choices: [
      { value: "source", label: "Flows by source", help: "Usually the smallest." },
      { value: "pair", label: "Flows by demand" },
      { value: "request", label: "Flows by circuit" },
      { value: "path", label: "Every route" },
    ],
    default: "source",
    ...onlyFor(["compact-ilp"]),
  },
  candidateRoutes: {
    kind: "integer",
    label: "Candidate routes",
    help: "How many working routes, and how many protection routes, each demand may choose from.",
    min: 1,
    max: 100,
    default: 4,
    ...onlyFor(idsOf(PROTECTED_METHODS)),
  },
  countOnly: {
    kind: "flag",
    label: "Count circuits only",
    help: "Leave out the second goal of using few links.",
    ...onlyFor(idsOf(PROTECTED_METHODS)),
  },
  safePenalty: {
    kind: "flag",
    label: "Safe penalty",
    help: "Make every state that breaks a rule worse than every state that does not. It anneals less well.",
    ...onlyFor(["qubo-exact", "qubo-anneal", "anneal-then-ip"]),
  },
  exportQubo: {
    kind: "flag",
    label: "Export the QUBO",
    help: "Attach the QUBO to the result as a file for other solvers.",
    ...onlyFor(idsOf(PROTECTED_METHODS)),
  },
} as const satisfies Options;

export type PaperOptions = OptionValues<typeof PAPER_OPTIONS>;
