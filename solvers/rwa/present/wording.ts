/** The result in a planner's words. */
import { builtLinks } from "../../../model/network";
import type { Plan } from "../../../model/plan";
import type { Solution, StudyInput } from "../../../model/study";
import { counted, formatNumber } from "../../../model/units";
import type { RwaOptions } from "../description";
import type { RwaDetails } from "../details";

const whole = (count: number) => formatNumber(count, 0);
const fit = (count: number) => (count === 1 ? "fits" : "fit");

export function sentenceOf(options: RwaOptions, solution: Solution<RwaDetails>, plan: Plan): string {
  const { circuitsAsked: asked, circuitsGranted: granted, channelsUsed } = solution.details;
  const { status } = solution;
  const bound = solution.bound ?? 0;
  if (asked === 0) return "There is no traffic to plan. Add demands, then plan again.";

  const routeless = plan.blocked.reduce(
    (sum, b) => sum + (b.reason === "no-spectrum" || b.reason === "not-placed" ? 0 : b.circuits),
    0,
  );
  const lacking = plan.blocked.some(({ reason }) => reason === "no-disjoint-route")
    ? plan.blocked.some(({ reason }) => reason === "no-route")
      ? "no route, or no two disjoint routes"
      : "no two disjoint routes"
    : "no route";
  const aside = routeless > 0 ? ` ${counted(routeless, "circuit has", "circuits have")} ${lacking}.` : "";
  if (routeless === asked) return `Nothing can be carried.${aside}`;

  const share = `${whole(granted)} of ${counted(asked, "circuit")}`;
  const subject =
    granted < asked ? share : asked === 1 ? "The one circuit" : `All ${counted(asked, "circuit")}`;
  const channels = counted(channelsUsed, "channel");
  if (options.objective === "most-traffic") {
    if (granted === asked) return `${subject} ${fit(granted)}, using ${channels}.`;
    const limit = status === "optimal" ? "more" : `more than ${whole(bound)}`;
    return `${subject} ${fit(granted)}; no plan can carry ${limit}.${aside}`;
  }
  if (status === "optimal" || status === "feasible") {
    const limit = status === "optimal" ? "fewer" : `fewer than ${whole(bound)}`;
    return `${subject} ${fit(granted)} in ${channels}; no plan can use ${limit}.${aside}`;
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
  { network, options }: StudyInput<RwaOptions>,
  solution: Solution<RwaDetails>,
  plan: Plan,
): string[] {
  const links = builtLinks(network);
  const candidates = network.links.length - links.length;
  const unmeasured = links.filter(({ lengthKm }) => lengthKm === undefined).length;
  const notes: [applies: boolean, text: string][] = [
    [
      true,
      `A circuit carries ${formatNumber(network.channelGbps, 3)} Gb/s, and each demand is rounded up to whole circuits. A lightpath keeps one channel from end to end; channels are numbered from 0.`,
    ],
    [
      options.channels !== undefined,
      `Planned as if every link had ${counted(options.channels ?? 0, "channel")}.`,
    ],
    [
      options.channels === undefined && plan.channels !== undefined,
      `Links that state no channel count were given as many as needed: ${whole(plan.channels ?? 0)}, which is more than the network's default of ${whole(network.defaultChannels)}.`,
    ],
    [
      solution.status === "feasible",
      "The best possible plan lies between this result and the bound. A longer time limit may narrow the gap, but the bound cannot always be reached.",
    ],
    [
      options.objective === "fewest-channels" && plan.blocked.some(({ reason }) => reason !== "no-spectrum"),
      "The channel count and its bound leave out the demands that lack routes.",
    ],
    [
      network.demands.some(({ protection }) => protection !== "none"),
      "A protected circuit has a working and a protection lightpath, each on a channel of its own choice, and counts only if both fit.",
    ],
    [network.demands.some(({ oneWay }) => oneWay), "A link's load is that of its busier direction."],
    [
      network.demands.some(({ priority, maxLatencyMs }) => priority || maxLatencyMs),
      "Priorities and latency limits were not taken into account.",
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
