/** The result in a planner's words. */
import { builtLinks } from "../../../model/network";
import type { BlockReason, Plan } from "../../../model/plan";
import type { Solution, StudyInput } from "../../../model/study";
import { counted, formatNumber } from "../../../model/units";
import { DEFAULT_METHOD, type RwaOptions } from "../description";
import type { RwaDetails } from "../details";

const whole = (count: number) => formatNumber(count, 0);
const fit = (count: number) => (count === 1 ? "fits" : "fit");

/** What a demand lacks when no plan could carry it. */
const LACKS: Partial<Record<BlockReason, string>> = {
  "no-route": "no route",
  "no-disjoint-route": "no two disjoint routes",
  "no-reach": "no route within reach",
  latency: "no route within the latency limit",
  constraints: "no route within the constraints",
};

export function sentenceOf(options: RwaOptions, solution: Solution<RwaDetails>, plan: Plan): string {
  const { circuitsAsked: asked, circuitsGranted: granted, channelsUsed } = solution.details;
  const { status } = solution;
  const { priorities, lightpathsKept } = solution.details;
  const noPlan = lightpathsKept
    ? `with ${counted(lightpathsKept, "lightpath")} kept in place, no plan`
    : "no plan";
  const bound = solution.bound ?? 0;
  if (asked === 0) return "There is no traffic to plan. Add demands, then plan again.";

  const routeless = plan.blocked.reduce((sum, b) => sum + (LACKS[b.reason] ? b.circuits : 0), 0);
  const lacking = Object.entries(LACKS)
    .filter(([lack]) => plan.blocked.some(({ reason }) => reason === lack))
    .map(([, text]) => text)
    .join(", or ");
  const aside = routeless > 0 ? ` ${counted(routeless, "circuit has", "circuits have")} ${lacking}.` : "";
  if (routeless === asked) return `Nothing can be carried.${aside}`;

  const share = `${whole(granted)} of ${counted(asked, "circuit")}`;
  const subject =
    granted < asked ? share : asked === 1 ? "The one circuit" : `All ${counted(asked, "circuit")}`;
  const channels = counted(channelsUsed, "channel");
  if (options.objective === "most-traffic") {
    if (granted === asked) return `${subject} ${fit(granted)}, using ${channels}.`;
    const limit = granted === bound ? "more" : `more than ${whole(bound)}`;
    return `${subject} ${fit(granted)}${priorities ? ", higher priorities first" : ""}; ${noPlan} can carry ${limit}.${aside}`;
  }
  if (status === "optimal" || status === "feasible") {
    const limit = status === "optimal" ? "fewer" : `fewer than ${whole(bound)}`;
    return `${subject} ${fit(granted)} in ${channels}; ${noPlan} can use ${limit}.${aside}`;
  }
  const offered =
    options.channels === undefined ? "the installed channels" : counted(options.channels, "channel");
  const needed = `at least ${counted(bound, "channel")}`;
  if (status === "unknown")
    return `No plan was found that fits every circuit in ${offered}, though one may exist: it needs ${needed}. This plan carries ${share}.${aside}`;
  const need = bound > channelsUsed ? `: some link needs ${needed}` : `; they need ${needed}`;
  // A bound of 1 says nothing.
  return `The circuits do not all fit in ${offered}${bound > 1 ? need : ""}. This plan carries ${share}.${aside}`;
}

export function notesOf(
  { network, options, method, basis }: StudyInput<RwaOptions>,
  solution: Solution<RwaDetails>,
  plan: Plan,
): string[] {
  const links = builtLinks(network);
  const pins = network.demands.reduce((sum, { pinned }) => sum + (pinned?.length ?? 0), 0);
  const { priorities, lightpathsKept = 0, lightpathsDropped = 0 } = solution.details;
  const candidates = network.links.length - links.length;
  const unmeasured = links.filter(({ lengthKm }) => lengthKm === undefined).length;
  const notes: [applies: boolean, text: string][] = [
    [
      true,
      `A circuit carries ${formatNumber(network.channelGbps, 3)} Gb/s, and each demand is rounded up to whole circuits. A lightpath keeps one channel from end to end; channels are numbered from 0.`,
    ],
    [
      true,
      options.reach
        ? "Every route is within the reach of a transceiver mode that fits a channel, without regeneration. The bound is for plans that do the same."
        : "Optical reach was not taken into account.",
    ],
    [
      options.channels !== undefined,
      `Planned as if every link had ${counted(options.channels ?? 0, "channel")}.`,
    ],
    [
      plan.defaultChannels !== undefined,
      `Links that state no channel count were given as many as needed: ${whole(plan.defaultChannels ?? 0)}, which is more than the network's default of ${whole(network.defaultChannels)}.`,
    ],
    [
      solution.details.circuitsUnsearched !== undefined,
      `The run ended before routes were sought for ${counted(solution.details.circuitsUnsearched ?? 0, "circuit")}. Give it more time.`,
    ],
    [
      solution.status === "feasible" && !priorities,
      "The best possible plan lies between this result and the bound. A longer time limit may narrow the gap, but the bound cannot always be reached.",
    ],
    [
      options.objective === "fewest-channels" && plan.blocked.some(({ reason }) => LACKS[reason]),
      "The channel count and its bound leave out the demands that lack routes.",
    ],
    [
      network.demands.some(({ protection }) => protection !== "none"),
      "A protected circuit has a working and a protection lightpath, each on a channel of its own choice, and counts only if both fit.",
    ],
    [network.demands.some(({ oneWay }) => oneWay), "A link's load is that of its busier direction."],
    [
      priorities !== undefined,
      `${method === DEFAULT_METHOD ? "A circuit of higher priority counts for more than any number of lower ones" : "This method ignores priorities"}. The bound counts all circuits alike, so a plan that serves priorities well may stay below it. The plan is called optimal only if each priority, together with the higher ones, meets its own bound.`,
    ],
    [
      pins > 0,
      `${counted(pins, "pinned lightpath was", "pinned lightpaths were")} left in place. The bound is for plans that do the same.`,
    ],
    [
      basis !== undefined,
      `Of the plan “${basis?.name}”, ${counted(lightpathsKept, "lightpath stays", "lightpaths stay")} in place, whatever their priority, and ${counted(lightpathsDropped, "is", "are")} no longer valid.`,
    ],
    [
      unmeasured > 0 && network.demands.some(({ maxLatencyMs }) => maxLatencyMs),
      "A link with no length counts as 0 ms against a latency limit.",
    ],
    [candidates > 0, `${counted(candidates, "candidate link was", "candidate links were")} left out.`],
    [
      unmeasured > 0,
      `${counted(unmeasured, "link has", "links have")} no length, so routes over ${unmeasured === 1 ? "it" : "them"} show no length or latency.`,
    ],
  ];
  return notes
    .filter(([applies]) => applies)
    .map(([, text]) => text)
    .concat(solution.details.methodNotes ?? []);
}
