/** The spans and amplifiers of a link, from `a` to `b`. The other direction is taken to be as good. */
import { BOOSTER } from "../../model/equipment";
import { InputError } from "../../model/errors";
import { channelsOf, type Link, type Settings, type Span } from "../../model/network";
import { counted } from "../../model/units";
import { stageFor, type Stage } from "./amplifiers";
import type { Equipment, Fibre } from "./equipment";

/** Far more than any cable has. */
const MAX_SPANS = 10_000;

export interface LineSpan {
  lengthKm: number;
  fibre: Fibre;
  lossDbPerKm: number;
  /** With connectors, ageing and any attenuator. */
  lossDb: number;
  /** How far below the launch power the light is where it enters the glass. */
  backOffDb: number;
  /** None where the span is spliced to the next. */
  amplifier?: Stage;
}

export interface Line {
  link: Link;
  booster?: Stage;
  /** None for a wireless link or one with no length. */
  spans: LineSpan[];
  bandGhz: number;
}

export function setsReachLimit(link: Link): boolean {
  return (link.medium ?? "fibre") === "fibre" && (link.lengthKm ?? 0) > 0;
}

export function lineOf(link: Link, equipment: Equipment, settings: Settings): Line {
  const { line, amplifiers } = equipment;
  const bandGhz = line.bandGhz ?? channelsOf(link, settings) * settings.channelSpacingGhz;
  if (!setsReachLimit(link)) return { link, spans: [], bandGhz };

  if ((link.lengthKm ?? 0) / line.spacingKm > MAX_SPANS) {
    const message = `its length needs over ${counted(MAX_SPANS, "span")}; check that it is in kilometres`;
    throw new InputError([{ place: `link ${link.id}`, message }]);
  }
  const layout = layoutOf(link, equipment);
  const spans = withLosses(link, layout, equipment);
  let start = 0;
  layout.forEach(({ spliced, amplifierType }, index) => {
    if (spliced && index < layout.length - 1) return;
    const section = spans.slice(start, index + 1);
    start = index + 1;
    const paddingDb = Math.max(0, line.leastLossDb - section.reduce((sum, { lossDb }) => sum + lossDb, 0));
    section[0].lossDb += paddingDb;
    section[0].backOffDb += paddingDb;
    let gainDb = 0;
    for (const span of section) {
      span.backOffDb += gainDb;
      gainDb += span.lossDb;
    }
    spans[index].amplifier = stageFor(amplifiers, gainDb, amplifierType);
  });
  const booster = equipment.hasRoadms
    ? stageFor(amplifiers, line.roadmLossDb, link.attributes?.[BOOSTER]?.toString())
    : undefined;
  return { link, booster, spans, bandGhz };
}

/** The link's own spans, stretched to its length in case that was edited, with over-long ones cut into equal parts. */
function layoutOf({ lengthKm = 0, spans = [] }: Link, { line }: Equipment): Span[] {
  const statedKm = spans.reduce((sum, span) => sum + span.lengthKm, 0);
  const given: Span[] =
    statedKm > 0
      ? spans.map((span) => ({ ...span, lengthKm: (span.lengthKm * lengthKm) / statedKm }))
      : [{ lengthKm }];
  return given.flatMap((span) => {
    if (span.lengthKm <= line.longestSpanKm + 1e-6) return [span];
    const parts = Math.ceil(span.lengthKm / line.spacingKm - 1e-6);
    const part = { ...span, lengthKm: span.lengthKm / parts };
    const added = { ...part, extraLossDb: undefined, amplifierType: undefined, spliced: false };
    return [...Array<Span>(parts - 1).fill(added), part];
  });
}

function withLosses(link: Link, layout: readonly Span[], { line, fibres, losses }: Equipment): LineSpan[] {
  const rows = losses.get(link.id) ?? [];
  const beyond = rows.find(({ span = 0 }) => span > layout.length);
  if (beyond)
    throw new InputError([
      {
        place: beyond.place,
        message: `there is no span ${beyond.span}: the link has ${counted(layout.length, "span")}`,
      },
    ]);
  const whole = rows.find(({ span }) => span === undefined);
  return layout.map((span, index) => {
    const { lengthKm } = span;
    const own = rows.find((row) => row.span === index + 1);
    const fibreName = own?.fibre ?? whole?.fibre ?? span.fibreType;
    const fibre = fibres.find(({ name }) => name === fibreName) ?? fibres[0];
    const stated = (own?.totalLossDb ?? own?.lossDbPerKm) === undefined ? whole : own;
    if (stated?.totalLossDb !== undefined) {
      const totalDb = stated.totalLossDb * (stated === own ? 1 : lengthKm / (link.lengthKm ?? 1));
      const lossDbPerKm = lengthKm > 0 ? totalDb / lengthKm : fibre.lossDbPerKm;
      return { lengthKm, fibre, lossDbPerKm, lossDb: totalDb + line.ageingDb, backOffDb: 0 };
    }
    const lossDbPerKm = stated?.lossDbPerKm ?? span.lossDbPerKm ?? fibre.lossDbPerKm;
    const lumpedDb = span.extraLossDb ?? line.connectorLossDb;
    const lossDb = lengthKm * lossDbPerKm + lumpedDb + line.ageingDb;
    return { lengthKm, fibre, lossDbPerKm, lossDb, backOffDb: lumpedDb / 2 };
  });
}

export function stagesOf({ booster, spans }: Line): Stage[] {
  return [booster, ...spans.map(({ amplifier }) => amplifier)].filter((stage) => stage !== undefined);
}
