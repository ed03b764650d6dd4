import { hasOwnRows } from "../../model/sheet";
import type { Solution, StudyInput } from "../../model/study";
import { counted, formatGbps, formatNumber } from "../../model/units";
import type { ResultView } from "../../model/view";
import { siteList } from "../site-list";
import { caveatWithGuesses, sentenceOnly } from "../view-parts";
import type { FairSharesOptions } from "./description";
import type { FairSharesDetails } from "./details";
import { cutsOf, hubOverlays } from "./overlays";
import { readShares, type ShareData } from "./read";
import { HUBS_SHEET, MOST_GUESSED_SITES, SITES_SHEET, SUBSCRIBERS_SHEET, TENANTS_SHEET } from "./sheets";
import { bottlenecksTable, namesOf, sharesTable } from "./tables";

type Input = StudyInput<FairSharesOptions>;

const MOST_BARS = 40;

const WORDING = {
  hub: {
    who: "Site",
    sheets: [HUBS_SHEET, SITES_SHEET],
    caveat: "Traffic comes from a hub only, and may split over routes in any amounts.",
  },
  channel: {
    who: "Subscriber",
    sheets: [SUBSCRIBERS_SHEET],
    caveat:
      "This is a theoretical ceiling, for a receiver that cancels interference. Time-division access networks reach less.",
  },
  cost: {
    who: "Tenant",
    sheets: [TENANTS_SHEET],
    caveat: "Cost is taken to grow smoothly with demand, without price steps.",
  },
};

export function presentFairShares(input: Input, solution: Solution<FairSharesDetails>): ResultView {
  const { status, details } = solution;
  if (status === "unknown") return sentenceOnly("The run ended before it found the fair shares.");
  const data = readShares(input);
  const { who, sheets, caveat } = WORDING[input.options.share];
  const isCost = input.options.share === "cost";
  const unit = isCost ? input.network.currency : "Gb/s";
  const format = (amount: number) => (isCost ? `${formatNumber(amount)} ${unit}` : formatGbps(amount));
  const groups = details.overdrawn ? [details.overdrawn] : details.bottlenecks;
  const cuts = data.kind === "hub" ? cutsOf(data, groups) : null;
  const common = {
    charts: [],
    caveat: caveatWithGuesses(input.network, sheets, caveat),
    notes: notesOf(input, data),
    tables: [bottlenecksTable(data, groups, cuts, unit)],
    overlays: data.kind === "hub" ? hubOverlays(data, details, cuts!) : [],
  };
  if (details.overdrawn) {
    const { users, limit } = details.overdrawn;
    const floors = users.reduce((sum, user) => sum + data.users[user].floor, 0);
    const owed = users.filter((user) => data.users[user].floor > 0);
    return {
      ...common,
      sentence: `The floors cannot all be met: those of ${namesOf(data.users, owed)} come to ${format(floors)}, against a limit of ${format(limit)}.`,
      figures: [{ label: "Floors exceed the limit by", value: floors - limit, unit, tone: "bad" }],
    };
  }

  const total = solution.objective!;
  const ranked = details.shares.toSorted((one, other) => one.amount - other.amount);
  const [least, most] = [ranked[0].amount, ranked.at(-1)!.amount];
  const range =
    format(least) === format(most) ? format(most) : `between ${format(least)} and ${format(most)}`;
  const source = data.kind === "hub" ? ` from ${siteList(input.network, data.hubs)}` : "";
  const noun = who.toLowerCase();
  const unreached = data.users.filter(({ cap }, user) => cap > 0 && details.shares[user].amount === 0).length;
  const size = data.kind === "pool" ? data.sizes.reduce((sum, each) => sum + each, 0) : 0;
  const unpaid = isCost && data.kind === "pool" ? data.gain(0, size) - total : 0;
  const isShort = unpaid > 1e-7 * total;
  return {
    ...common,
    sentence: [
      `${counted(ranked.length, `${noun} ${isCost ? "pays" : "gets"}`, `${noun}s share`)} ${format(total)}${source}${ranked.length > 1 ? `, ${range} each` : ""}; ${isCost ? "no group pays more than it would alone" : "no split is fairer"}.`,
      ...(unreached > 0 ? [`${counted(unreached, `${noun} is`, `${noun}s are`)} left with nothing.`] : []),
      ...(isShort ? [`The caps leave ${format(unpaid)} unpaid.`] : []),
    ].join(" "),
    figures: [
      { label: "Shared", value: total, unit },
      {
        label: "Upper bound",
        value: solution.bound!,
        unit,
        help: "The outermost bottleneck's limit, plus the caps of those outside it.",
      },
      { label: "Smallest share", value: least, unit },
      { label: "Largest share", value: most, unit },
      {
        label: "Bottlenecks",
        value: groups.length,
        help: "Nested groups at their limit. Inside one, a share can grow only at the cost of one that is no better off for its weight.",
      },
      ...(isShort ? [{ label: "Unpaid", value: unpaid, unit, tone: "bad" as const }] : []),
    ],
    tables: [sharesTable(data, details, who, unit), ...common.tables],
    charts: [
      {
        kind: "bar",
        id: "ranked",
        title: ranked.length > MOST_BARS ? `The ${MOST_BARS} smallest shares` : "Smallest to largest",
        valueLabel: unit,
        seriesLabels: ["Share"],
        bars: ranked.slice(0, MOST_BARS).map(({ name, site, amount }) => ({
          label: name,
          values: [amount],
          ...(site && { focus: { sites: [site] } }),
        })),
      },
    ],
  };
}

function notesOf({ network, options, basis }: Input, { users }: ShareData): string[] {
  const notes = {
    hub: [
      !hasOwnRows(network, HUBS_SHEET) &&
        "No hub was entered, so it is the first site with that role, or else the busiest.",
      !hasOwnRows(network, SITES_SHEET) &&
        `No sites were entered, so the other sites share with equal weights, up to the ${MOST_GUESSED_SITES} busiest.`,
      basis
        ? `Links offer the channels that "${basis.name}" leaves free.`
        : "Every channel of every link counts as free. Choose a plan to share what it leaves.",
      "A hub takes no share itself. Whole channels, protection, reach and the return direction are left out.",
    ],
    channel: [
      !hasOwnRows(network, SUBSCRIBERS_SHEET) &&
        "No subscribers were entered, so these are invented examples.",
      "A group can send the channel width × log₂(1 + its total signal-to-noise ratio). The noise is Gaussian and does not depend on the signal.",
    ],
    cost: [
      !hasOwnRows(network, TENANTS_SHEET) && "No tenants were entered, so these are invented examples.",
      "Payments are as even as the weights and limits allow. To have them follow demand, enter each demand as the weight.",
    ],
  }[options.share];
  const isWeighted = users.some(({ pull }) => pull < 1);
  return [
    ...notes,
    isWeighted &&
      `Behind one bottleneck, shares follow the weights${options.fairness === 1 ? "" : ` to the power 1 / ${options.fairness}`}, within their floors and caps.`,
  ].filter((note) => typeof note === "string");
}
