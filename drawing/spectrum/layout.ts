import type { BandUse } from "../../model/spectrum";
import type { SpectrumChart } from "../../model/view";

export const LABEL_WIDTH = 190;
export const AXIS_HEIGHT = 36;
export const ROW_HEIGHT = 16;
export const NARROWEST_CELL = 4;
/** A carrier is several slots wide. */
const NARROWEST_SLOT = 2;
const WIDEST_CELL = 36;

/** The part of the chart that is scrolled into view. */
export interface Viewport {
  width: number;
  height: number;
  left: number;
  top: number;
}

export function cellWidthOf(
  chart: SpectrumChart,
  width: number,
  narrowest = chart.flex ? NARROWEST_SLOT : NARROWEST_CELL,
): number {
  return Math.min(
    WIDEST_CELL,
    Math.max(narrowest, (width - LABEL_WIDTH - 10) / Math.max(1, chart.channelCount)),
  );
}

export interface SpectrumHit {
  link: SpectrumChart["links"][number];
  /** Or slot. Absent over the link's name. */
  channel?: number;
  use?: BandUse;
}

/** One-way lightpaths fill half a cell: forward the upper half, backward the lower. */
export function hitAt(
  chart: SpectrumChart,
  uses: ReadonlyMap<string, BandUse[]>,
  view: Viewport,
  x: number,
  y: number,
): SpectrumHit | undefined {
  const row = (y - AXIS_HEIGHT + view.top) / ROW_HEIGHT;
  const link = y < AXIS_HEIGHT ? undefined : chart.links.at(Math.floor(row));
  if (!link) return undefined;
  if (x < LABEL_WIDTH) return { link };
  const channel = Math.floor((x - LABEL_WIDTH + view.left) / cellWidthOf(chart, view.width));
  if (channel >= chart.channelCount) return undefined;
  const half = row % 1 < 0.5 ? "forward" : "backward";
  const use = uses
    .get(link.id)
    ?.find(
      ({ band, direction }) =>
        band.first <= channel &&
        channel < band.first + band.width &&
        (direction === "both" || direction === half),
    );
  return { link, channel, use };
}
