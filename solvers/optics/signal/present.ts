import { itemLabel } from "../../../model/lookup";
import { builtLinks } from "../../../model/network";
import type { Solution, StudyInput } from "../../../model/study";
import { counted, formatNumber } from "../../../model/units";
import type { Figure, ResultView } from "../../../model/view";
import { lateCaveat } from "../../untried";
import { assumptionsOf, usesIllustrativeModes } from "../assumptions";
import { Optics } from "../quality";
import type { SignalDetails } from "./details";
import { lightpathTable, routeChart } from "./lightpath-table";
import { overlaysOf, spanTable } from "./links";

/** A thin margin must not read as 0, which would hide on which side of the limit it lies. */
const digitsOfMargin = (marginDb: number) =>
  Math.min(6, Math.max(1, Math.ceil(-Math.log10(Math.abs(marginDb)))));

export function presentSignal(
  { network, basis }: StudyInput<unknown>,
  { details }: Solution<SignalDetails>,
): ResultView {
  const { segments, signals, grid, leftOut, blockedCircuits } = details;
  const optics = new Optics(network);
  const lines = builtLinks(network).map(({ id }) => optics.line(id));
  const lightpathsWhere = (test: (signal: (typeof signals)[number]) => boolean) =>
    new Set(
      segments
        .filter(({ signal }) => test(signals[signal]))
        .map(({ demand, number, role }) => `${number} ${role} ${demand}`),
    ).size;
  const total = lightpathsWhere(() => true);
  const failing = lightpathsWhere(({ reaches }) => !reaches);
  const unmeasured = lightpathsWhere(({ links }) => links.some((id) => optics.line(id).spans.length === 0));
  const [worst] = segments
    .flatMap(({ demand, signal }) => {
      const { marginDb } = signals[signal];
      return marginDb === null ? [] : { demand, signal, marginDb };
    })
    .sort((x, y) => x.marginDb - y.marginDb) as (
    { demand: string; signal: number; marginDb: number } | undefined
  )[];

  const least = worst
    ? ` The least margin is ${formatNumber(worst.marginDb, digitsOfMargin(worst.marginDb))} dB, on ${itemLabel(network, "demands", worst.demand)}.`
    : "";
  let sentence = `${total === 1 ? "The one lightpath lights" : `All ${counted(total, "lightpath")} light`} up.${least}`;
  if (failing > 0)
    sentence = `${formatNumber(failing, 0)} of ${counted(total, "lightpath")} will not light up.${least}`;
  if (signals.every(({ km }) => km === 0))
    sentence =
      total === 0
        ? "The plan has no lightpaths."
        : "Signal quality is unknown: no lightpath runs over fibre with a length.";

  const caveats = [
    lateCaveat(details.untriedCircuits ?? 0) ?? false,
    leftOut > 0 &&
      `Left out ${counted(leftOut, "lightpath")} whose demand, route or mode is gone since the plan was made.`,
    unmeasured > 0 &&
      `Links with no length or no fibre add no noise; they carry ${counted(unmeasured, "lightpath")}.`,
    usesIllustrativeModes(network) && "The transceiver modes are illustrative: enter your equipment's.",
  ].filter((caveat) => caveat !== false);

  const figures: Figure[] = [
    { label: "Lightpaths", value: total, digits: 0 },
    {
      label: "Failing",
      value: failing,
      digits: 0,
      tone: failing > 0 ? "bad" : "good",
      help: "Lightpaths with a segment that is beyond its mode's reach.",
    },
  ];
  if (worst)
    figures.push({
      label: "Least margin",
      value: worst.marginDb,
      unit: "dB",
      digits: digitsOfMargin(worst.marginDb),
      tone: signals[worst.signal].reaches ? "good" : "bad",
      help: "GSNR less the mode's required OSNR and the system margin.",
    });
  const measured = signals.filter(({ km }) => km > 0);
  if (measured.length > 0)
    figures.push(
      {
        label: "Lowest GSNR",
        value: measured.reduce((lowest, { gsnrDb }) => Math.min(lowest, gsnrDb), Infinity),
        unit: "dB",
        digits: 1,
        help: "Signal over amplifier noise and non-linear interference together, in 0.1 nm. OSNR leaves out the interference.",
      },
      {
        label: "Longest unregenerated",
        value: measured.reduce((most, { km }) => Math.max(most, km), 0),
        unit: "km",
        digits: 0,
      },
    );

  const notes = [
    basis && !details.isQuickPlan
      ? `These are the lightpaths of “${basis.name}”, on today's links and equipment.`
      : `This is a quick plan, made without regard to reach${basis ? `, since the latest plan, “${basis.name}”, has no lightpaths` : ""}.`,
    blockedCircuits > 0 && `The plan itself does not carry ${counted(blockedCircuits, "circuit")}.`,
    grid === "fixed" &&
      "Each lightpath takes the cheapest mode that has the line rate, fits the channel and reaches.",
    failing > 0 &&
      "To light what fails, plan wavelengths within reach, or plan on the flexible grid, which places regenerators.",
    ...assumptionsOf(network, optics.equipment, lines),
  ].filter((note) => note !== false);

  const worstChart = worst && routeChart(network, optics, grid, signals[worst.signal], "least-margin");
  return {
    sentence,
    ...(caveats.length > 0 && { caveat: caveats.join(" ") }),
    figures,
    notes,
    tables: [lightpathTable(network, optics, details), spanTable(network, lines)],
    charts: worstChart ? [{ ...worstChart, title: `Least margin: ${worstChart.title}` }] : [],
    overlays: overlaysOf(optics, lines, details),
  };
}
