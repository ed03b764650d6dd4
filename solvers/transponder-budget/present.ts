import { totalGbps } from "../../model/network";
import { hasOwnRows } from "../../model/sheet";
import type { Solution, StudyInput } from "../../model/study";
import { counted, formatGbps, formatNumber } from "../../model/units";
import type { ResultView } from "../../model/view";
import { MIXED_UNIT } from "../cost-unit";
import { nameList } from "../site-list";
import { sentenceOnly } from "../view-parts";
import { budgetCharts, budgetOverlays } from "./pictures";
import type { BudgetOptions } from "./description";
import { ROUTES_PER_DEMAND } from "./design-run";
import type { BudgetDetails, Evaluation, RegionResult } from "./details";
import { keepRuns } from "./kept-runs";
import { readBudget, type BudgetProblem, type Region } from "./read";
import { REGIONS_SHEET } from "./sheets";
import { budgetTables } from "./tables";

const MOST_NAMED = 3;

export function presentBudget(
  input: StudyInput<BudgetOptions>,
  solution: Solution<BudgetDetails>,
): ResultView {
  const [{ network, options }, { status, objective, bound, details }] = [input, solution];
  if (status === "unknown") return sentenceOnly("The run ended before its first design was finished.");
  const problem = readBudget(network, options);
  if (status === "infeasible") return minimumsView(problem);

  const { regions, budget } = problem;
  const unit = budgetUnit(regions);
  const spent = details.regions.reduce((sum, region, index) => sum + region.pairs * regions[index].price, 0);
  const points = regions.reduce((sum, { least, most }) => sum + most - least + 1, 0);
  const inside = regions.reduce((sum, { gbps }) => sum + gbps, 0);
  const outside = Math.max(0, totalGbps(network) - inside);
  const left =
    options.objective === "worst"
      ? `at most ${formatGbps(objective!)} unserved in any region`
      : `${formatGbps(objective!)} (${formatNumber((100 * objective!) / (inside || 1))}%) unserved`;
  const proof =
    status === "optimal" ? "no split leaves less" : `no split can leave less than ${formatGbps(bound!)}`;
  const edit = keepRuns(network, regions, details.regions, options.runSeconds);
  return {
    sentence: `${splitSentence(details.regions)} That leaves ${left}; ${proof}.`,
    caveat:
      outside > 1e-9 * inside
        ? `Only traffic that can stay inside one region counts; ${formatGbps(outside)} is left out.`
        : undefined,
    figures: [
      {
        label: options.objective === "worst" ? "Unserved in the worst region" : "Unserved",
        value: objective!,
        unit: "Gb/s",
      },
      {
        label: "Lower bound",
        value: bound!,
        unit: "Gb/s",
        help: "Proven by the design runs, since a further pair adds between nothing and one channel's traffic.",
      },
      { label: "Budget", value: budget, unit, digits: 0 },
      { label: "Spent", value: spent, unit, digits: 0, help: "The rest improved no design that was run." },
      {
        label: "Design runs",
        value: details.designRuns,
        digits: 0,
        help: `Each plans one region with one number of pairs. Out of ${formatNumber(points, 0)} possible, not counting any kept from earlier runs.`,
      },
    ],
    notes: notesOf(input, solution),
    tables: budgetTables(network, regions, details.regions),
    charts: budgetCharts(network, regions, details),
    overlays: budgetOverlays(regions, details.regions),
    actions: details.designRuns > 0 ? [{ kind: "edit", label: edit.label, edit }] : [],
  };
}

const budgetUnit = (regions: readonly Region[]) =>
  regions.every(({ price }) => price === 1) ? "pairs" : MIXED_UNIT;

function splitSentence(regions: readonly RegionResult[]): string {
  const given = regions.filter(({ pairs }) => pairs > 0).sort((one, other) => other.pairs - one.pairs);
  if (given.length === 0) return "No region gets a transponder pair.";
  const all = counted(
    given.reduce((sum, { pairs }) => sum + pairs, 0),
    "transponder pair",
  );
  if (given.length === 1) return `Give ${all} to ${given[0].name}.`;
  const shares = given.slice(0, MOST_NAMED).map(({ name, pairs }) => `${formatNumber(pairs, 0)} to ${name}`);
  const rest =
    given.length > MOST_NAMED ? [`the rest to ${counted(given.length - MOST_NAMED, "other region")}`] : [];
  return `Of ${all}, give ${nameList([...shares, ...rest])}.`;
}

function minimumsView({ regions, budget, committed }: BudgetProblem): ResultView {
  const sites = regions.flatMap(({ name, sites, least, price }) =>
    sites.map((id) => ({ id, value: least * price, text: `${name}: at least ${counted(least, "pair")}` })),
  );
  const unit = budgetUnit(regions);
  const max = Math.max(...regions.map(({ least, price }) => least * price));
  return {
    ...sentenceOnly(
      `The regions' minimums cost ${formatNumber(committed, 0)} ${unit}, more than the budget of ${formatNumber(budget, 0)}.`,
    ),
    figures: [{ label: "Budget short by", value: committed - budget, unit, digits: 0, tone: "bad" }],
    overlays: [
      { id: "minimums", title: "Cost of the region's minimum", unit, min: 0, max, links: [], sites },
    ],
  };
}

function breaksConvexity(runs: readonly Evaluation[]): boolean {
  const gain = (index: number) =>
    (runs[index - 1].unserved - runs[index].unserved) / (runs[index].pairs - runs[index - 1].pairs);
  return runs.some((_, index) => index >= 2 && gain(index) > gain(index - 1) + 1e-6 * runs[0].unserved);
}

function notesOf(
  { network, options, method }: StudyInput<BudgetOptions>,
  { status, details }: Solution<BudgetDetails>,
) {
  const runs = details.regions.flatMap(({ evaluations }) => evaluations);
  const [kept, unfinished] = [
    runs.filter(({ isKept }) => isKept),
    runs.filter(({ bound, unserved }) => bound < unserved),
  ];
  const bumpy = details.regions.find(({ evaluations }) => breaksConvexity(evaluations));
  return [
    !hasOwnRows(network, REGIONS_SHEET) &&
      "No regions were entered, so they follow the sites' Region field, or else their positions.",
    options.budget === undefined &&
      "No budget was entered, so it is the minimums and up to two thirds of what more the regions could use.",
    details.wasCutShort &&
      "The study was stopped or reached a limit. Keep the design runs, and the next run resumes from them.",
    status !== "optimal" &&
      (method !== "sandwich" || options.bounds === "convex") &&
      `This search relies on diminishing returns, which ${bumpy ? `the design runs of ${bumpy.name} contradict` : "are not proven"}. The lower bound does not rely on them.`,
    unfinished.length > 0 &&
      `${counted(unfinished.length, "design run")} ran out of time before proving a design the best. The lower bound allows for that.`,
    kept.length > 0 &&
      `${counted(kept.length, "design run")} came from the table of kept runs, taken on trust.`,
    `A pair lights one channel: on one link, shared by any traffic, or from end to end for one demand. A demand may be served in part, and split over its ${ROUTES_PER_DEMAND} shortest routes in the region. The bound is for such designs.`,
    "One-way links are not used, and one-way demands take both directions. Protection, route constraints, reach and wavelength continuity are left out.",
  ].filter((note) => typeof note === "string");
}
