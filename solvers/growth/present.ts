import { itemLabel } from "../../model/lookup";
import type { Network } from "../../model/network";
import { BLOCK_REASONS } from "../../model/plan";
import type { Solution, StudyInput } from "../../model/study";
import { capitalised, counted, formatNumber } from "../../model/units";
import type { Figure, FocusRoute, Overlay, ResultView, Table, XyChart } from "../../model/view";
import { sentenceOnly } from "../view-parts";
import type { GrowthOptions } from "./description";
import type { GrowthDetails, LinkGrowth } from "./details";

type Input = StudyInput<GrowthOptions>;

interface Filling extends LinkGrowth {
  label: string;
  fullIn: number | null;
  /** In percent, by year. */
  loads: number[];
}

const when = (year: number) => (year === 0 ? "today" : `in year ${year}`);
const yearLabel = (year: number) => (year === 0 ? "Today" : `Year ${year}`);

export function presentGrowth(input: Input, { details }: Solution<GrowthDetails>): ResultView {
  if (details.years.length === 0)
    return sentenceOnly(
      "The run ended before all of today's traffic had been tried. Give it more time, or start from a stored wavelength plan.",
    );
  const { network } = input;
  const links = fillings(network, details);
  return {
    sentence: sentenceOf(input, details, links),
    caveat: roundingCaveat(input, details),
    figures: figuresOf(details, links),
    notes: notesOf(input, details),
    tables: [linkTable(details, links), demandTable(network, details), yearTable(details, links)],
    charts: [circuitChart(details)],
    overlays: overlaysOf(details, links),
  };
}

/** The first to fill come first; within a year, those that were fuller before. */
function fillings(network: Network, { links }: GrowthDetails): Filling[] {
  const order = ({ fullIn, loads }: Filling) => [
    fullIn ?? loads.length,
    loads[Math.max(0, (fullIn ?? loads.length) - 1)],
  ];
  return links
    .filter(({ channels }) => channels > 0)
    .map((link) => ({
      ...link,
      label: itemLabel(network, "links", link.link),
      fullIn: link.used.includes(link.channels) ? link.used.indexOf(link.channels) : null,
      loads: link.used.map((used) => (100 * used) / link.channels),
    }))
    .sort((one, other) => order(one)[0] - order(other)[0] || order(other)[1] - order(one)[1]);
}

function sentenceOf({ options }: Input, details: GrowthDetails, links: Filling[]): string {
  const { years, blocking, unrouted, lastFit, firstOverfull } = details;
  if (years[0].circuitsAsked === 0)
    return unrouted.length > 0
      ? "No demand has a route, so none can grow."
      : "There is no traffic to grow. Add or import demands first.";
  const rate = `At ${formatNumber(options.rate)}% a year`;
  const [first] = links;
  const full =
    first && first.fullIn !== null ? ` The first link to fill is ${first.label}, ${when(first.fullIn)}.` : "";
  if (blocking.length === 0) {
    const end = years.length > options.years ? "" : ", where the run ended";
    return `${rate}, every circuit fits up to year ${years.length - 1}${end}.${full}`;
  }
  const { year } = blocking[0];
  const blocks =
    year === 0
      ? "Some traffic is blocked already today."
      : `${rate}, the first demand blocks in year ${year}.`;
  const replanning = [
    lastFit &&
      `replanning would carry everything ${lastFit.year === 0 ? "today" : `up to year ${lastFit.year}`}`,
    firstOverfull && `no plan carries everything ${when(firstOverfull.year)}`,
  ].filter(Boolean);
  const outlook = replanning.join("; ") || "whether replanning would help was not settled in the time";
  return `${blocks}${full} ${capitalised(outlook)}.`;
}

/** A demand that fills its circuits needs another for any growth at all, which can block far sooner than the rate suggests. */
function roundingCaveat({ options }: Input, { years: [today, next] }: GrowthDetails): string | undefined {
  if (!next || today.circuitsAsked === 0) return undefined;
  const percent = 100 * (next.circuitsAsked / today.circuitsAsked - 1);
  if (percent <= 1.5 * options.rate) return undefined;
  return `Demands take whole circuits, so ${formatNumber(options.rate)}% more traffic needs ${formatNumber(percent, 0)}% more circuits in year 1.`;
}

function figuresOf({ years, blocking, lastFit, firstOverfull }: GrowthDetails, links: Filling[]): Figure[] {
  const lastYear = years.length - 1;
  const { circuitsAsked, circuitsCarried } = years[lastYear];
  const firstBlocked = blocking.at(0)?.year;
  const full = links.filter(({ fullIn }) => fullIn !== null);
  const noGain = firstOverfull?.year === firstBlocked ? "No further" : "Not settled";
  return [
    {
      label: "First block",
      value: firstBlocked === undefined ? "None" : yearLabel(firstBlocked),
      tone: firstBlocked === undefined ? "good" : "bad",
      help: "When a circuit first finds no channel, with no existing circuit moved.",
    },
    {
      label: "Replanning reaches",
      value: firstBlocked === undefined ? "Not needed" : lastFit ? yearLabel(lastFit.year) : noGain,
      help: "The last year for which a fresh plan was found that carries everything.",
    },
    {
      label: "No plan fits",
      value: firstOverfull ? yearLabel(firstOverfull.year) : "Not proven",
      help: "From then on it is proven that some traffic needs more channels or links.",
    },
    {
      label: "First full link",
      value: full.length > 0 ? yearLabel(full[0].fullIn!) : "None",
      help: full.at(0)?.label,
    },
    {
      label: `Full by year ${lastYear}`,
      value: full.length,
      digits: 0,
      help: `Out of ${counted(links.length, "link")}.`,
    },
    {
      label: `Carried in year ${lastYear}`,
      value: circuitsAsked > 0 ? Math.floor((1000 * circuitsCarried) / circuitsAsked) / 10 : 100,
      unit: "%",
      digits: 1,
      help: `${formatNumber(circuitsCarried, 0)} of ${counted(circuitsAsked, "circuit")}.`,
    },
  ];
}

function notesOf({ options }: Input, { planNote, years, unrouted }: GrowthDetails): string[] {
  return [
    planNote,
    "Existing circuits never move. New ones take the quickest route with a free channel, by priority.",
    "A circuit needs one channel from end to end, so a demand can block before any link is full.",
    unrouted.length > 0 &&
      `Counted apart, for lacking routes rather than channels: ${counted(unrouted.length, "demand")}.`,
    years.length <= options.years &&
      `The run was stopped, or reached its limit of time or size, after year ${years.length - 1} of ${options.years}.`,
  ].filter((note) => typeof note === "string");
}

function linkTable({ years }: GrowthDetails, links: Filling[]): Table {
  return {
    id: "links",
    title: "Links filling",
    columns: [
      { label: "Link", kind: "text" },
      { label: "Full in year", kind: "number", digits: 0 },
      { label: "Channels", kind: "number", digits: 0 },
      { label: "Load today", kind: "number", unit: "%", digits: 0 },
      { label: `Load in year ${years.length - 1}`, kind: "number", unit: "%", digits: 0 },
    ],
    rows: links.map(({ link, label, fullIn, channels, loads }) => ({
      cells: [label, fullIn, channels, loads[0], loads.at(-1)!],
      focus: { links: [link] },
    })),
    empty: "No link has channels.",
  };
}

function demandTable(network: Network, { blocking, unrouted, grownPlan }: GrowthDetails): Table {
  const routes = new Map<string, FocusRoute[]>();
  for (const { demand, circuit, role, links } of grownPlan.lightpaths)
    if (circuit === 0) routes.set(demand, [...(routes.get(demand) ?? []), { role, links }]);
  const row = (demand: string, year: number | null, cause: string) => ({
    cells: [itemLabel(network, "demands", demand), year, cause],
    focus: { demands: [demand], routes: routes.get(demand) },
  });
  return {
    id: "blocked",
    title: "Blocked demands",
    columns: [
      { label: "Demand", kind: "text" },
      { label: "Blocks in year", kind: "number", digits: 0 },
      { label: "Cause", kind: "text" },
    ],
    rows: [
      ...blocking.map(({ demand, year }) => row(demand, year, "No free channel found")),
      ...unrouted.map(({ demand, reason }) => row(demand, null, BLOCK_REASONS[reason])),
    ],
    empty: "No demand blocks.",
  };
}

function yearTable({ years, blocking, lastFit, firstOverfull }: GrowthDetails, links: Filling[]): Table {
  const replanned = (year: number) => {
    if (year < (blocking.at(0)?.year ?? Infinity)) return "Not needed";
    if (lastFit && year <= lastFit.year) return "Everything fits";
    return firstOverfull && year >= firstOverfull.year ? "No plan fits" : "Not settled";
  };
  const counts = ["Year", "Circuits asked", "Circuits carried", "Demands blocked", "Full links"];
  return {
    id: "years",
    title: "By year",
    columns: [
      ...counts.map((label) => ({ label, kind: "number" as const, digits: 0 })),
      { label: "Replanning", kind: "text" },
    ],
    rows: years.map(({ circuitsAsked, circuitsCarried }, year) => {
      const full = links.filter(({ fullIn }) => fullIn !== null && fullIn <= year).map(({ link }) => link);
      const blocked = blocking.filter((entry) => entry.year <= year).length;
      return {
        cells: [year, circuitsAsked, circuitsCarried, blocked, full.length, replanned(year)],
        focus: { links: full },
      };
    }),
  };
}

function circuitChart({ years }: GrowthDetails): XyChart {
  return {
    kind: "xy",
    id: "circuits",
    title: "Circuits by year",
    xLabel: "Year",
    yLabel: "Circuits",
    series: [
      {
        label: "Asked",
        style: "line",
        isBound: true,
        points: years.map((entry, year) => [year, entry.circuitsAsked]),
      },
      { label: "Carried", style: "line", points: years.map((entry, year) => [year, entry.circuitsCarried]) },
    ],
  };
}

function overlaysOf({ years }: GrowthDetails, links: Filling[]): Overlay[] {
  const lastYear = years.length - 1;
  const full = links.flatMap(({ link, fullIn }) =>
    fullIn === null ? [] : [{ id: link, value: fullIn, text: `Full ${when(fullIn)}` }],
  );
  const loads = links.map(({ link, used, channels, loads }) => ({
    id: link,
    value: loads[lastYear],
    text: `${formatNumber(used[lastYear], 0)} of ${counted(channels, "channel")}`,
  }));
  return [
    {
      id: "year-full",
      title: "Year it fills",
      unit: "",
      min: 0,
      max: Math.max(1, lastYear),
      lowIsWorst: true,
      links: full,
    },
    { id: "final-load", title: `Load in year ${lastYear}`, unit: "%", min: 0, max: 100, links: loads },
  ].filter((overlay) => overlay.links.length > 0);
}
