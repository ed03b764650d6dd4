import type { Options, OptionValues } from "../../model/options";
import type { Method, StudyDescription } from "../../model/study";
import { THINNING_STUDY } from "../../model/thinning-plan";
import { COMPACT_METHODS } from "./compact/description";
import { FORMULA_METHODS } from "./formulas/description";
import { FREE_METHODS } from "./free/description";
import { STATE_LEVELS_SHEET, STATES_SHEET, WEATHER_CELLS_SHEET, WEATHER_EFFECTS_SHEET } from "./sheets";

export const RULES = [
  {
    value: "affine",
    label: "Affine formula",
    help: "Each tunnel shrinks in proportion to the losses of the links that it watches.",
  },
  {
    value: "quadratic",
    label: "Quadratic formula",
    help: "Adds a term per pair of links, which saves capacity where several fade at once.",
  },
  {
    value: "free",
    label: "Free thinning",
    help: "A table of tunnel sizes for each state: the cheapest thinning, but head ends must know the state.",
  },
  {
    value: "thickening",
    label: "Limited thickening",
    help: "As free thinning, but a tunnel may also grow, up to a multiple of its normal size.",
  },
  {
    value: "path-diversity",
    label: "Path diversity",
    help: "A degraded link counts as lost, and its tunnels are switched off.",
  },
  {
    value: "affine-rerouting",
    label: "Affine rerouting",
    help: "An affine formula that may also grow a tunnel without limit.",
  },
  {
    value: "global-rerouting",
    label: "Global rerouting",
    help: "A yardstick: the least that any rule could need, if all traffic may move in each state.",
  },
  {
    value: "link-flow-bound",
    label: "Link-flow bound",
    help: "A lower bound on the cost of thinning. It gives no plan.",
  },
] as const;

export type RuleId = (typeof RULES)[number]["value"];

export const AUTO_METHOD = "auto";

const compact = (wanted: string) => COMPACT_METHODS.filter(({ id }) => id === wanted);

/** The first rule of each is taken when the method is chosen and the rule is left at its default. */
export const METHOD_FAMILIES: { methods: readonly Method[]; rules: readonly RuleId[] }[] = [
  { methods: FREE_METHODS, rules: ["free", "thickening", "path-diversity"] },
  { methods: FORMULA_METHODS, rules: ["affine", "quadratic", "affine-rerouting"] },
  { methods: compact("compact"), rules: ["free", "path-diversity"] },
  { methods: compact("compact-polytope"), rules: ["affine", "affine-rerouting"] },
];

export const DEFAULT_RULE = "affine";
export const DEFAULT_LOSS = 0.5;

const whenDesigning = { option: "goal", is: ["design"] } as const;

const whenStatesAreTheProjects = { option: "states", is: ["auto"] } as const;

const options = {
  goal: {
    kind: "choice",
    label: "Question",
    help: "Whether capacity is chosen or given.",
    choices: [
      { value: "design", label: "What capacity do I need?" },
      { value: "promise", label: "What share can I promise on the installed capacity?" },
    ],
    default: "design",
  },
  rule: {
    kind: "choice",
    label: "Rule",
    help: "How tunnels follow the state of the links.",
    choices: [
      ...RULES,
      {
        value: "compare",
        label: "Compare rules",
        help: "Designs each rule in a share of the time, and shows cost against complexity.",
      },
    ],
    default: DEFAULT_RULE,
    shownWhen: whenDesigning,
  },
  range: {
    kind: "choice",
    label: "A formula may watch",
    help: "Watching more links saves capacity, and needs more signalling.",
    choices: [
      { value: "path", label: "The tunnel's own links" },
      { value: "incident", label: "All links at the tunnel's sites" },
      { value: "all", label: "All links" },
    ],
    default: "path",
    advanced: true,
    shownWhen: { option: "rule", is: ["affine", "quadratic", "affine-rerouting"] },
  },
  structure: {
    kind: "choice",
    label: "Coefficients",
    help: "What a formula's numbers may be.",
    choices: [
      { value: "simple", label: "Simple", help: "It starts from the reserved size, and none is negative." },
      { value: "general", label: "General", help: "Any numbers: cheaper with a wide range, and slower." },
    ],
    default: "simple",
    advanced: true,
    shownWhen: { option: "rule", is: ["affine", "quadratic"] },
  },
  thickening: {
    kind: "number",
    label: "Most growth of a tunnel",
    help: "As a multiple of its normal size.",
    min: 1,
    max: 1000,
    default: 1.25,
    shownWhen: { option: "rule", is: ["thickening"] },
  },
  reroute: {
    kind: "flag",
    label: "Traffic may be rerouted",
    help: "Otherwise the promise is kept by thinning fixed tunnels.",
    shownWhen: { option: "goal", is: ["promise"] },
  },
  states: {
    kind: "choice",
    label: "States to plan for",
    help: "The normal state, with all traffic carried, is always among them.",
    choices: [
      {
        value: "auto",
        label: "The project's weather and listed states",
        help: "Without them, or with a count, loss or share of traffic given under Advanced, any degraded links.",
      },
      { value: "degraded", label: "Any degraded links", help: "Every set of up to so many links." },
      { value: "sites", label: "Any one site", help: "All the links of a site degrade together." },
      { value: "weather", label: "Weather cells", help: "A state for each cell on the map." },
      { value: "listed", label: "Listed states", help: "The table of states or measurements." },
      {
        value: "scenarios",
        label: "Saved scenarios",
        help: "The failed and degraded links of each. Their growth and new links are ignored.",
      },
      {
        value: "polytope",
        label: "State polytope",
        help: "Every mix of the state levels, and the listed states. For affine rules only.",
      },
    ],
    default: "auto",
  },
  degraded: {
    kind: "integer",
    label: "Most links degraded at once",
    help: "Every set of up to this many links is a state.",
    min: 0,
    max: 20,
    whenEmpty: "One",
    advancedWhen: whenStatesAreTheProjects,
    shownWhen: { option: "states", is: ["auto", "degraded"] },
  },
  loss: {
    kind: "number",
    label: "Share of capacity lost",
    help: "By each degraded link, from 0 to 1.",
    min: 0,
    max: 1,
    whenEmpty: String(DEFAULT_LOSS),
    advancedWhen: whenStatesAreTheProjects,
    shownWhen: { option: "states", is: ["auto", "degraded", "sites"] },
  },
  served: {
    kind: "numbers",
    label: "Share of traffic owed",
    help: "With 1, 2, … links degraded, such as 1, 0.95. The last share holds for any more.",
    min: 0,
    max: 1,
    whenEmpty: "All",
    advancedWhen: whenStatesAreTheProjects,
    shownWhen: { option: "states", is: ["auto", "degraded", "sites", "scenarios"] },
  },
  paths: {
    kind: "integer",
    label: "Fixed paths per demand",
    help: "Keeps to this many cheapest paths, and adds one for a state that cuts them all.",
    min: 1,
    max: 10_000,
    whenEmpty: "Any path",
    advanced: true,
  },
  maxHops: {
    kind: "integer",
    label: "Most links in a tunnel",
    help: "Longer paths are not used.",
    min: 1,
    max: 1000,
    whenEmpty: "No limit",
    advanced: true,
  },
  moduleSize: {
    kind: "number",
    label: "Module size",
    help: "Link capacities are whole multiples of this.",
    unit: "channels",
    min: 0.001,
    max: 100_000,
    whenEmpty: "Any capacity",
    advanced: true,
    shownWhen: whenDesigning,
  },
  ignoreModulePrices: {
    kind: "flag",
    label: "Ignore module prices",
    help: "Links from an SNDlib file then cost their length, as in other studies.",
    advanced: true,
    shownWhen: whenDesigning,
  },
} as const satisfies Options;

export type ThinningOptions = OptionValues<typeof options>;

export const thinningDescription: StudyDescription<typeof options> = {
  id: THINNING_STUDY,
  title: "Fading links",
  question:
    "What capacity do links need if they can fade, and how should each tunnel be thinned when they do?",
  section: "plan",
  action: "Design thinning",
  options,
  sheets: [WEATHER_CELLS_SHEET, WEATHER_EFFECTS_SHEET, STATES_SHEET, STATE_LEVELS_SHEET],
  readsScenarios: ({ states }) => states === "scenarios",
  methods: [
    {
      id: AUTO_METHOD,
      label: "Best for the rule",
      help: "The method that gives the rule's best design in the time.",
      source: null,
    },
    ...METHOD_FAMILIES.flatMap(({ methods }) => methods),
  ],
  defaultSeconds: 60,
  example: ["thinning", "sample:city-optics", "--time", "5"],
};
