import { builtLinks, totalGbps, type Network } from "../../../model/network";
import type { Plan } from "../../../model/plan";
import type { Solution, StudyInput } from "../../../model/study";
import { counted, formatNumber } from "../../../model/units";
import type { BarChart, Figure, Overlay, ResultView } from "../../../model/view";
import { reachOf } from "../../optics/library";
import { materialsView } from "../../optics/materials";
import { spectrumView } from "../../spectrum/view";
import type { RwaOptions } from "../description";
import type { RwaDetails } from "../details";
import { capacityView } from "./capacity";
import { keepingFigures, rearrangingSentence } from "./keeping";
import { priorityTable } from "./priorities";
import { busiestFirst, linkLoads, type LinkLoad } from "./loads";
import { blockedTable, lightpathTable, linkTable } from "./tables";
import { notesOf, sentenceOf } from "./wording";

const MAX_BARS = 30;

export function presentRwa(input: StudyInput<RwaOptions>, solution: Solution<RwaDetails>): ResultView {
  const { network, options } = input;
  const plan = solution.plan ?? { lightpaths: [], blocked: [] };
  const loads = linkLoads(network, options, plan);
  const { details } = solution;
  const fewest = options.objective === "fewest-channels";
  const capacity = capacityView(details.linkPrices, loads, fewest);
  const materials = materialsView(network, plan);
  const spectrum = spectrumView(network, plan);
  return {
    sentence:
      sentenceOf(options, solution, plan) + methodProofOf(solution) + rearrangingSentence(details, fewest),
    figures: [
      ...resultFigures(options, solution),
      ...keepingFigures(details),
      ...networkFigures(network, plan, loads),
      materials.figure,
    ],
    notes: [
      ...notesOf(input, solution, plan),
      ...capacity.notes,
      spectrum.note,
      ...(options.reach ? reachOf(network, builtLinks(network)).notes : []),
    ],
    tables: [
      lightpathTable(network, plan, input.basis?.plan),
      blockedTable(network, plan),
      ...(details.priorities ? [priorityTable(details.priorities)] : []),
      linkTable(network, loads),
      capacity.table,
      spectrum.table,
      ...materials.tables,
    ],
    charts: loads.length > 0 ? [spectrum.chart, loadChart(loads)] : [],
    overlays: [loadOverlay(loads), ...capacity.overlays, spectrum.overlay],
  };
}

/** An exact method may prove more than the link prices do. */
function methodProofOf({ status, details }: Solution<RwaDetails>): string {
  return status === "feasible" && details.methodDetails?.provenOptimal === true
    ? " The method itself proved this plan the best possible, which the check cannot confirm."
    : "";
}

function resultFigures(
  options: RwaOptions,
  { status, objective, bound, details }: Solution<RwaDetails>,
): Figure[] {
  const fewest = options.objective === "fewest-channels";
  const blocked = details.circuitsAsked - details.circuitsGranted;
  const carried: Figure = {
    label: "Circuits carried",
    value: details.circuitsGranted,
    digits: 0,
    help: `Out of ${formatNumber(details.circuitsAsked, 0)} asked for.`,
  };
  const channels: Figure = {
    label: "Channels used",
    value: details.channelsUsed,
    digits: 0,
    help: "Different channels in use anywhere in the network.",
  };
  const figures = [fewest ? channels : carried];
  if (bound !== null) {
    const help = fewest
      ? "No plan carries every circuit in fewer channels."
      : `No plan carries more circuits${details.priorities ? ", whatever their priorities" : ""}.`;
    const proviso = details.lightpathsKept ? " That is with the kept lightpaths in place." : "";
    figures.push({ label: "Proven bound", value: bound, digits: 0, help: help + proviso });
    if (objective !== null && (status === "optimal" || status === "feasible"))
      figures.push({
        label: "Gap",
        value: (100 * Math.abs(objective - bound)) / Math.max(1, bound),
        unit: "%",
        digits: 2,
        help: "The distance from the result to the bound, as a share of the bound.",
        tone: status === "optimal" ? "good" : undefined,
      });
  }
  return [
    ...figures,
    fewest ? carried : channels,
    { label: "Circuits blocked", value: blocked, digits: 0, tone: blocked > 0 ? "bad" : "good" },
  ];
}

function networkFigures(network: Network, plan: Plan, loads: readonly LinkLoad[]): Figure[] {
  if (plan.lightpaths.length === 0) return [];
  const granted = new Map<string, number>();
  for (const { demand, role } of plan.lightpaths)
    if (role === "working") granted.set(demand, (granted.get(demand) ?? 0) + 1);
  const gbps = network.demands.reduce(
    (sum, demand) => sum + Math.min(demand.gbps, (granted.get(demand.id) ?? 0) * network.channelGbps),
    0,
  );
  const [divisor, unit] = gbps >= 10_000 ? [1000, "Tb/s"] : [1, "Gb/s"];
  const [busiest] = busiestFirst(loads);
  const lengths = new Map(network.links.map(({ id, lengthKm }) => [id, lengthKm]));
  const longestKm = plan.lightpaths.reduce(
    (most, lightpath) =>
      Math.max(
        most,
        lightpath.links.reduce((km, id) => km + (lengths.get(id) ?? NaN), 0),
      ),
    0,
  );
  const protectedCount = plan.lightpaths.filter(({ role }) => role === "protection").length;
  const figures: Figure[] = [
    ...(protectedCount > 0
      ? [
          {
            label: "Circuits protected",
            value: protectedCount,
            digits: 0,
            help: "They have a second, disjoint lightpath.",
          },
        ]
      : []),
    {
      label: "Traffic carried",
      value: gbps / divisor,
      unit,
      digits: 1,
      help: `Out of ${formatNumber(totalGbps(network) / divisor, 1)} ${unit} asked for.`,
    },
    {
      label: "Busiest link",
      value: busiest.percent,
      unit: "%",
      digits: 0,
      help: `${busiest.label}: ${loadText(busiest)}.`,
    },
    {
      label: "Full links",
      value: loads.filter(({ used, channels }) => used > 0 && used === channels).length,
      digits: 0,
      help: `Links with no spare channel, out of ${formatNumber(loads.length, 0)}.`,
    },
  ];
  if (!Number.isNaN(longestKm))
    figures.push({ label: "Longest lightpath", value: longestKm, unit: "km", digits: 0 });
  return figures;
}

function loadText({ used, channels }: LinkLoad): string {
  return `${formatNumber(used, 0)} of ${counted(channels, "channel")}`;
}

function loadOverlay(loads: readonly LinkLoad[]): Overlay {
  const links = loads.map((load) => ({ id: load.link.id, value: load.percent, text: loadText(load) }));
  return { id: "link-load", title: "Link load", unit: "%", min: 0, max: 100, links };
}

function loadChart(loads: readonly LinkLoad[]): BarChart {
  const hasProtection = loads.some(({ protection }) => protection > 0);
  return {
    kind: "bar",
    id: "link-load",
    title: loads.length > MAX_BARS ? `${MAX_BARS} busiest links` : "Busiest links",
    valueLabel: "Channels",
    seriesLabels: hasProtection ? ["Working", "Protection", "Spare"] : ["Used", "Spare"],
    lastIsRemainder: true,
    bars: busiestFirst(loads)
      .slice(0, MAX_BARS)
      .map(({ link, label, channels, used, protection }) => ({
        label,
        values: hasProtection ? [used - protection, protection, channels - used] : [used, channels - used],
        focus: { links: [link.id] },
      })),
  };
}
