import { SLOT_GHZ, slotsOf } from "../../../model/flex-plan";
import { groupBy } from "../../../model/group-by";
import { builtLinks, type Network } from "../../../model/network";
import type { Plan } from "../../../model/plan";
import type { Solution, StudyInput } from "../../../model/study";
import { counted, formatGbps, formatNumber } from "../../../model/units";
import type { BarChart, Figure, Overlay, ResultView } from "../../../model/view";
import { reachOf } from "../../optics/library";
import { materialsView } from "../../optics/materials";
import { occupancies } from "../../spectrum/occupancy";
import { spectrumView } from "../../spectrum/view";
import { FIRST_FIT, type RsaOptions } from "../description";
import type { RsaDetails } from "../details";
import { blockedTable, carrierTable, drawnCarriers, regeneratorTable, type DrawnCarrier } from "./tables";
import { notesOf, sentenceOf } from "./wording";

export function presentRsa(input: StudyInput<RsaOptions>, solution: Solution<RsaDetails>): ResultView {
  const { network } = input;
  const flex = solution.plan?.flex ?? { carriers: [] };
  const plan: Plan = { lightpaths: [], blocked: solution.plan?.blocked ?? [], flex };
  const carriers = drawnCarriers(network, flex);
  const regenerators = regeneratorTable(network, carriers);
  const spectrum = spectrumView(network, plan);
  const materials = materialsView(network, plan);
  const installed = slotsOf({ id: "", a: "", b: "" }, network);
  return {
    sentence: sentenceOf(input, solution, plan),
    ...(flex.defaultSlots !== undefined && {
      caveat: `That is more than the ${counted(installed, "slot")} that links have by default.`,
    }),
    figures: [
      ...resultFigures(input, solution),
      {
        label: "Demands blocked",
        value: plan.blocked.length,
        digits: 0,
        tone: plan.blocked.length > 0 ? "bad" : "good",
      },
      { label: "Carriers", value: carriers.length, digits: 0, help: "Working and protection." },
      { label: "Regenerators", value: regenerators.rows.length, digits: 0 },
      materials.figure,
    ],
    notes: [
      ...notesOf(input, solution.details, plan),
      ...reachOf(network, builtLinks(network)).notes,
      spectrum.note,
    ],
    tables: [
      carrierTable(network, carriers),
      regenerators,
      blockedTable(network, flex, plan.blocked),
      spectrum.table,
      ...materials.tables,
    ],
    charts: carriers.length > 0 ? [spectrum.chart, modeChart(carriers)] : [],
    overlays: [loadOverlay(network, plan), spectrum.overlay],
  };
}

/** The goal's own figure comes first, with what it is measured against. */
function resultFigures(
  { network, options, method }: StudyInput<RsaOptions>,
  { status, objective, bound, details }: Solution<RsaDetails>,
): Figure[] {
  const [divisor, unit] = details.gbpsAsked >= 10_000 ? [1000, "Tb/s"] : [1, "Gb/s"];
  const byGoal = {
    "most-traffic": {
      label: "Traffic carried",
      value: details.gbpsCarried / divisor,
      unit,
      digits: 1,
      help: `Out of ${formatGbps(details.gbpsAsked)} asked for.`,
    },
    "least-spectrum": {
      label: "Slots used",
      value: details.slotsUsed,
      digits: 0,
      help: `From the band's lower edge to the highest carrier: ${formatNumber(details.slotsUsed * SLOT_GHZ, 1)} GHz.`,
    },
    "least-cost": {
      label: "Carrier cost",
      value: details.cost,
      unit: network.currency,
      digits: 0,
      help: "Transceivers and regenerators.",
    },
  } satisfies Record<string, Figure>;
  const main: Figure = byGoal[options.objective];
  const beside = (label: string, amount: number, help: string): Figure => ({
    ...main,
    label,
    value: options.objective === "most-traffic" ? amount / divisor : amount,
    help,
  });
  const figures = [main];
  if (bound !== null && objective !== null && (status === "optimal" || status === "feasible"))
    figures.push(beside("Proven bound", bound, "No plan does better."), {
      label: "Gap",
      value: (100 * Math.abs(objective - bound)) / Math.max(1, bound),
      unit: "%",
      digits: 2,
      help: "The distance from the result to the bound, as a share of the bound.",
      tone: status === "optimal" ? "good" : undefined,
    });
  if (details.firstFit !== null && method !== FIRST_FIT)
    figures.push(beside("First fit", details.firstFit, "What shortest routes with first fit achieve."));
  return [...figures, ...Object.values(byGoal).filter((figure) => figure !== main)];
}

function loadOverlay(network: Network, plan: Plan): Overlay {
  const links = occupancies(network, plan).map(({ link, used, offered }) => ({
    id: link.id,
    value: offered > 0 ? (100 * used) / offered : 0,
    text: `${formatNumber(used, 0)} of ${counted(offered, "slot")}`,
  }));
  return { id: "link-load", title: "Link load", unit: "%", min: 0, max: 100, links };
}

function modeChart(carriers: readonly DrawnCarrier[]): BarChart {
  const bars = [...groupBy(carriers, ({ segments }) => segments[0].mode)]
    .sort(([, one], [, other]) => other.length - one.length)
    .map(([label, same]) => {
      const regenerated = same.filter(({ segments }) => segments.length > 1).length;
      const demands = [...new Set(same.map(({ demand }) => demand))];
      return { label, values: [same.length - regenerated, regenerated], focus: { demands } };
    });
  return {
    kind: "bar",
    id: "modes",
    title: "Modes",
    valueLabel: "Carriers",
    seriesLabels: ["Direct", "Regenerated"],
    bars,
  };
}
