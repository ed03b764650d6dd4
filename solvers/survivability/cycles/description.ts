import type { Options } from "../../../model/options";

const STIDSEN = 'Stidsen and Thomadsen, "Joint routing and protection using p-cycles"';
const WU = 'Wu, Yeung and Ho, "ILP formulations for p-cycle design without candidate cycle enumeration"';
const ROCHA = 'Rocha, Jaumard and Stidsen, "Obtaining lower bounds for the FIPP p-cycle problem"';

export const LINK_CYCLE_METHODS = [
  {
    id: "cycle-search",
    label: "Cycle search",
    help: "Column generation that scans all cycles where they are few, and searches for them otherwise.",
    source: STIDSEN,
  },
  {
    id: "cycle-generation",
    label: "Cycle generation",
    help: "Column generation that never lists the cycles: local search, then branch and cut.",
    source: STIDSEN,
  },
] as const;

export const SLOT_METHODS = [
  {
    id: "recursion",
    label: "Recursion model",
    help: "An integer program that traces each cycle site by site. For very small networks.",
    source: WU,
  },
  {
    id: "flow-conservation",
    label: "Flow-conservation model",
    help: "An integer program that sends a test flow around each link. For very small networks.",
    source: WU,
  },
  {
    id: "cycle-exclusion",
    label: "Cycle-exclusion model",
    help: "An integer program in which voltages leave one cycle in each slot. For small networks.",
    source: WU,
  },
  {
    id: "cycle-exclusion-integer",
    label: "Cycle-exclusion model, whole voltages",
    help: "The cycle-exclusion model with whole numbers only.",
    source: WU,
  },
] as const;

export const FIPP_METHODS = [
  {
    id: "fipp-search",
    label: "FIPP search",
    help: "Packs known cycles and their neighbours, then scans all cycles where they are few.",
    source: ROCHA,
  },
  {
    id: "fipp-hierarchical",
    label: "Hierarchical FIPP generation",
    help: "Packs known cycles, newest first, and searches for a new one only if none improves.",
    source: ROCHA,
  },
  {
    id: "fipp-plain",
    label: "Plain FIPP generation",
    help: "Finds every cycle together with its routes by branch and cut. Slow.",
    source: ROCHA,
  },
] as const;

const forCycles = { option: "scheme", is: ["p-cycle", "ring", "fipp-cycle"] } as const;

export const CYCLE_OPTIONS = {
  maxCycleLinks: {
    kind: "integer",
    label: "Most links in a cycle",
    help: "Short cycles give short backup routes, and need more spare channels.",
    min: 2,
    max: 100_000,
    whenEmpty: "No limit",
    shownWhen: forCycles,
  },
  maxCycleKm: {
    kind: "number",
    label: "Longest cycle",
    help: "The most that the lengths of a cycle's links may add up to.",
    unit: "km",
    min: 0,
    max: 1e7,
    whenEmpty: "No limit",
    shownWhen: forCycles,
  },
  cycleSlots: {
    kind: "integer",
    label: "Cycle slots",
    help: "How many cycles the integer program has room for. It grows if that is too few for any design.",
    min: 1,
    max: 10_000,
    whenEmpty: "Estimated from the loads",
    advanced: true,
    shownWhen: { option: "method", is: SLOT_METHODS.map(({ id }) => id) },
  },
} as const satisfies Options;
