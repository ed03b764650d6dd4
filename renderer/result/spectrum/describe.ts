/** The words for what is under the pointer in a spectrum chart. */
import type { SpectrumHit } from "../../../drawing/spectrum/layout";
import { itemLabel } from "../../../model/lookup";
import type { Network } from "../../../model/network";
import type { Band, Grid } from "../../../model/spectrum";
import { formatGbps, formatNumber } from "../../../model/units";
import { capitalised } from "../../ui/format";

type Range = Pick<Band, "first" | "width">;

function centreOf({ first, width }: Range, { startGhz, cellGhz }: Grid): string {
  return `${formatNumber((startGhz + (first + width / 2) * cellGhz) / 1000, 5)} THz`;
}

const widthOf = ({ width }: Range, { cellGhz }: Grid) => `${formatNumber(width * cellGhz, 2)} GHz`;

const numbersOf = ({ first, width }: Range) => (width > 1 ? `${first}–${first + width - 1}` : String(first));

/** Lines of a tooltip. */
export function describeHit(
  { link, channel, use }: SpectrumHit,
  network: Network,
  grid: Grid,
  isFlex: boolean,
): string[] {
  if (channel === undefined) return [link.label];
  const range = use?.band ?? { first: channel, width: 1 };
  const noun = !isFlex ? "Channel" : range.width > 1 ? "Slots" : "Slot";
  const place = [
    link.label,
    `${noun} ${numbersOf(range)}: ${centreOf(range, grid)}, ${widthOf(range, grid)} wide`,
  ];
  if (!use) return [...place, channel < link.channels ? "Free" : "Not installed"];
  const { demand, role, carrier } = use.band;
  return [
    ...place,
    `${itemLabel(network, "demands", demand)}, ${role}`,
    ...(carrier ? [`${formatGbps(carrier.gbps)} in mode ${carrier.mode}`] : []),
  ];
}

export function factsOf(band: Band, network: Network, grid: Grid): [string, string][] {
  const { demand, circuit, role, carrier } = band;
  const facts: [string, string][] = [
    ["Demand", itemLabel(network, "demands", demand)],
    [carrier ? "Carrier" : "Circuit", String(circuit)],
    ["Role", capitalised(role)],
    [carrier ? "Slots" : "Channel", numbersOf(band)],
    ["Frequency", centreOf(band, grid)],
    ["Width", widthOf(band, grid)],
  ];
  if (carrier) facts.push(["Mode", carrier.mode], ["Traffic", formatGbps(carrier.gbps)]);
  return facts;
}
