/** The independent check of a wavelength plan. Nothing in this folder imports the solver. */
import { planSchema, type Plan } from "../../../model/plan";
import type { Check, Solution, StudyInput } from "../../../model/study";
import { checkBlocked, type Unroutable } from "./blocked";
import { FibreMap, type CheckedOptions } from "./fibre-map";
import { checkImmovable } from "./fixed";
import { checkLightpaths } from "./lightpaths";
import { opticsOf } from "./optics";
import { Proof, type ClaimedPrice } from "./proof";
import { Separation } from "./separation";
import {
  priorityProblems,
  rearrangementProblems,
  type ClaimedPriority,
  type ClaimedRearrangement,
} from "./tallies";

const MAX_PROBLEMS = 50;

interface Claims {
  circuitsAsked: number;
  circuitsGranted: number;
  channelsUsed: number;
  linkPrices: readonly ClaimedPrice[];
  priorities?: readonly ClaimedPriority[];
  lightpathsKept?: number;
  lightpathsDropped?: number;
  rearranged?: ClaimedRearrangement | null;
}

export function checkRwa(input: StudyInput<CheckedOptions>, solution: Solution<Claims>): Check {
  const problems = [...new Set(findProblems(input, solution))];
  const more = problems.splice(MAX_PROBLEMS).length;
  if (more > 0) problems.push(`There are ${more} more problems.`);
  return { passed: problems.length === 0, problems };
}

function findProblems(
  { network, options, basis }: StudyInput<CheckedOptions>,
  solution: Solution<Claims>,
): string[] {
  const parsed = planSchema.safeParse(solution.plan);
  if (!parsed.success)
    return parsed.error.issues.map(({ path, message }) => `${["plan", ...path].join(".")}: ${message}.`);
  const plan = parsed.data;
  const { details } = solution;
  const problems: string[] = [];
  const map = new FibreMap(network, options);
  const separation = new Separation(map, options.reach ? opticsOf(map) : undefined);
  const usage = checkLightpaths(plan.lightpaths, map, separation, problems);
  const immovable = checkImmovable(plan.lightpaths, basis?.plan, map, separation, problems);
  if (details.rearranged)
    problems.push(
      ...rearrangementProblems(details.rearranged, immovable.kept, map, separation).slice(0, MAX_PROBLEMS),
    );
  const unroutable = checkBlocked(plan, map, separation, usage, problems);

  const fewest = options.objective === "fewest-channels";
  const granted = [...usage.granted.values()].reduce((sum, count) => sum + count, 0);
  const exceedsDefault =
    fewest &&
    usage.channelsUsed > network.defaultChannels &&
    map.hops.some((hop) => hop.channels === Infinity);
  const recounts = [
    ["The objective", solution.objective, fewest ? usage.channelsUsed : granted],
    ["The count of circuits granted", details.circuitsGranted, granted],
    [
      "The count of circuits asked",
      details.circuitsAsked,
      plan.blocked.reduce((sum, b) => sum + b.circuits, granted),
    ],
    ["The count of lightpaths kept", details.lightpathsKept, basis && immovable.kept.length],
    [
      "The count of lightpaths no longer valid",
      details.lightpathsDropped,
      basis && basis.plan.lightpaths.length - immovable.kept.length,
    ],
    ["The count of channels used", details.channelsUsed, usage.channelsUsed],
    ["The plan's respect for reach", plan.withinReach ?? false, options.reach ?? false],
    ["The plan's channel count", plan.channels, options.channels],
    [
      "The channel count assumed where links state none",
      plan.defaultChannels,
      exceedsDefault ? usage.channelsUsed : undefined,
    ],
  ] as const;
  for (const [what, claimed, counted] of recounts)
    if (claimed !== counted)
      problems.push(`${what} is given as ${claimed ?? "none"}, but is ${counted ?? "none"}.`);

  const prices = [details, ...(details.priorities ?? [])].flatMap(({ linkPrices }) => linkPrices);
  if (prices.some(({ ab, ba }) => !(ab >= 0 && ba >= 0 && ab + ba < Infinity)))
    return [...problems, "Link prices must be finite and not negative."];
  const routable = network.demands.filter((demand) => !unroutable.demands.has(demand));
  const proof = new Proof(
    map,
    separation.limits,
    immovable,
    routable,
    details.linkPrices,
    fewest ? Infinity : 1,
  );
  if (!fewest)
    problems.push(
      ...priorityProblems(
        network,
        details.priorities,
        usage,
        solution.status === "optimal",
        (claimed, counts) =>
          new Proof(map, separation.limits, immovable, routable.filter(counts), claimed, 1).mostCircuits(),
      ),
    );
  if (solution.bound !== null && !Number.isInteger(solution.bound))
    problems.push("The bound is not a whole number.");
  return [
    ...problems,
    ...(fewest ? channelClaims(solution, plan, proof, unroutable) : trafficClaims(solution, proof)),
  ];
}

function* trafficClaims({ status, objective, bound }: Solution<Claims>, proof: Proof): Generator<string> {
  if (bound !== null && bound < proof.mostCircuits())
    yield `The bound is given as ${bound} circuits, but the link prices prove only ${proof.mostCircuits()}.`;
  if (status !== "feasible" && (status !== "optimal" || objective !== bound))
    yield `The status "${status}" does not follow from ${objective} circuits and the bound ${bound}.`;
}

function* channelClaims(
  { status, objective, bound }: Solution<Claims>,
  plan: Plan,
  proof: Proof,
  unroutable: Unroutable,
): Generator<string> {
  const overfull = proof.rulesOutAnyWidth();
  // Where nothing fits, every width is ruled out; the bound then speaks of links with more channels.
  if (
    bound !== null &&
    bound > 0 &&
    !(overfull ? proof.rulesOutEverywhere(bound - 1) : proof.rulesOut(bound - 1))
  )
    yield `The link prices do not prove the bound of ${bound} channels.`;
  const complete = plan.blocked.every(({ reason }) => reason !== "no-spectrum" && reason !== "not-placed");
  const holds = {
    optimal: complete && objective === bound,
    feasible: complete,
    infeasible: overfull || unroutable.forLackOfChannels,
    unknown: !complete,
  };
  if (!holds[status]) yield `The status "${status}" does not follow from the plan and the link prices.`;
}
