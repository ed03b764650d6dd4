import { itemLabel } from "../../model/lookup";
import { builtLinks, type Network } from "../../model/network";
import type { Plan } from "../../model/plan";
import type { Solution, StudyInput } from "../../model/study";
import { counted, formatGbps, formatNumber } from "../../model/units";
import type { Figure, ResultView } from "../../model/view";
import { reachNotes } from "../failures/present/shared";
import { circuitsUntried, lateCaveat } from "../untried";
import type { AvailabilityOptions } from "./description";
import { type AvailabilityDetails, type DemandAvailability } from "./details";
import { minutes, ninesOf, percentUp } from "./downtime";
import { assumedKm } from "./elements";
import { causeChart, causeOverlay, causeTable, demandTabler, ninesChart } from "./breakdown";

type Input = StudyInput<AvailabilityOptions>;

const RECOVERIES = {
  none: "With no recovery",
  protection: "With planned protection",
  restore: "With restoration",
};

const countOf = ({ demands }: AvailabilityDetails, verdict: DemandAvailability["verdict"]) =>
  demands.filter((demand) => demand.verdict === verdict).length;

export function presentAvailability(
  input: Input,
  { details, plan }: Solution<AvailabilityDetails>,
): ResultView {
  const { network } = input;
  const worstFirst = details.demands.toSorted(
    (one, other) => other.unavailability.upper - one.unavailability.upper,
  );
  const table = demandTabler(network, plan!);
  const short = worstFirst.filter(({ verdict }) => verdict === "missed" || verdict === "undecided");
  const hasTargets = countOf(details, null) < worstFirst.length;
  return {
    sentence: sentenceOf(input, details),
    caveat: lateCaveat(circuitsUntried(plan!)),
    figures: worstFirst.length > 0 ? figuresOf(network, details, worstFirst[0]) : [],
    notes: notesOf(input, details, plan!),
    tables: [
      { id: "demands", title: "All demands", ...table(worstFirst), empty: "The plan carries no demand." },
      ...(hasTargets
        ? [{ id: "below-target", title: "Below target", ...table(short), empty: "Every target is met." }]
        : []),
      causeTable(network, details),
    ],
    charts: worstFirst.length > 0 ? [ninesChart(worstFirst), causeChart(network, details)] : [],
    overlays: details.contributions.length > 0 ? [causeOverlay(network, details)] : [],
  };
}

function sentenceOf({ options }: Input, details: AvailabilityDetails): string {
  const { demands, lostGbps, carriedGbps } = details;
  if (demands.length === 0) return "The plan carries no traffic, so there is no availability to work out.";
  const [least, most] = [lostGbps.lower, lostGbps.upper].map((gbps) =>
    formatNumber(minutes(gbps / carriedGbps)),
  );
  const percent = formatNumber(percentUp(lostGbps.upper / carriedGbps), 5);
  const [up, down] = least === most ? [percent, most] : [`at least ${percent}`, `${least} to ${most}`];
  const overall = `${RECOVERIES[options.recovery]}, traffic is up ${up}% of the time: down ${down} minutes a year on average.`;
  const [missed, undecided, targets] = [
    countOf(details, "missed"),
    countOf(details, "undecided"),
    demands.length - countOf(details, null),
  ];
  if (targets === 0) return overall;
  if (missed + undecided === 0) return `${overall} Every target is met.`;
  const open = undecided > 0 ? `, and ${counted(undecided, "is", "are")} undecided` : "";
  return `${overall} Of ${counted(targets, "demand")} with a target, ${counted(missed, "falls", "fall")} below it${open}.`;
}

function figuresOf(network: Network, details: AvailabilityDetails, worst: DemandAvailability): Figure[] {
  const share = details.lostGbps.upper / details.carriedGbps;
  const widest = details.demands.reduce(
    (most, { unavailability: u }) => Math.max(most, u.upper - u.lower),
    0,
  );
  const missed = countOf(details, "missed");
  const hasTargets = countOf(details, null) < details.demands.length;
  return [
    {
      label: "Availability",
      value: percentUp(share),
      unit: "%",
      digits: 5,
      help: "At least this, averaged over all carried traffic.",
    },
    { label: "Nines", value: ninesOf(share) ?? "Never down", digits: 2, help: "99.999% is five nines." },
    {
      label: "Expected loss",
      value: details.lostGbps.upper,
      unit: "Gb/s",
      help: `At most this, averaged over time, of ${formatGbps(details.carriedGbps)} carried.`,
    },
    {
      label: "Worst demand",
      value: minutes(worst.unavailability.upper),
      unit: "min/year",
      help: `${itemLabel(network, "demands", worst.demand)} is down at most this long.`,
    },
    hasTargets
      ? {
          label: "Below target",
          value: missed,
          digits: 0,
          tone: missed > 0 ? "bad" : countOf(details, "undecided") > 0 ? undefined : "good",
        }
      : { label: "Below target", value: "No targets", help: "Give demands a target in the Traffic table." },
    {
      label: "Error bound",
      value: minutes(widest),
      unit: "min/year",
      digits: 2,
      help: "No demand's true downtime is further than this below its figure.",
    },
  ];
}

function notesOf({ network, options, scenario }: Input, details: AvailabilityDetails, plan: Plan): string[] {
  const links = builtLinks(network);
  const unmeasured = links.filter(({ lengthKm }) => lengthKm === undefined).length;
  const judged = new Set(details.demands.map(({ demand }) => demand));
  const partly = plan.blocked.filter(({ demand }) => judged.has(demand)).length;
  return [
    details.planNote,
    "Links, sites and risk groups fail independently, and recovery takes no time. A demand is down while any of its circuits is.",
    options.excludeEndSites
      ? "Time when one of a demand's own two sites is down is not counted against it."
      : "Time when one of a demand's own two sites is down counts against it, though no route could help.",
    options.recovery === "restore" &&
      `${counted(details.statesReplayed, "combination")} of failures were replayed, the likeliest first. The rest make up the error bound, which a longer run narrows.`,
    ...reachNotes(plan, options),
    unmeasured > 0 &&
      `Without a length, and so taken as ${formatNumber(assumedKm(links))} km: ${counted(unmeasured, "link")}.`,
    details.leftOut.length > 0 &&
      `Left out, with no circuit in the plan${scenario ? " or with an end held down" : ""}: ${counted(details.leftOut.length, "demand")}.`,
    partly > 0 &&
      `Partly blocked, and judged on the circuits that are carried: ${counted(partly, "demand")}.`,
  ].filter((note) => typeof note === "string");
}
