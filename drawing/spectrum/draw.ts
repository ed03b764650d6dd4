import type { Band, BandUse, Grid } from "../../model/spectrum";
import { formatNumber } from "../../model/units";
import type { SpectrumChart } from "../../model/view";
import type { Pen } from "../pen";
import { FONT_FAMILY, type Scheme } from "../style";
import { shortenedTo } from "../text";
import { AXIS_HEIGHT, cellWidthOf, LABEL_WIDTH, NARROWEST_CELL, ROW_HEIGHT, type Viewport } from "./layout";

export const SPECTRUM_COLOURS = {
  light: {
    page: "#ffffff",
    text: "#3d4452",
    free: "#eceef2",
    working: "#5c7cfa",
    protection: "#f59f00",
    selected: "#12151c",
    wash: "#dbe4ff",
  },
  dark: {
    page: "#1b1e25",
    text: "#c0c5cf",
    free: "#2a2e38",
    working: "#5c7cfa",
    protection: "#fab005",
    selected: "#ffffff",
    wash: "#2f3a66",
  },
};

export interface SpectrumScene {
  chart: SpectrumChart;
  uses: ReadonlyMap<string, BandUse[]>;
  /** Without it, the axis has no frequencies. */
  grid?: Grid;
  scheme: Scheme;
  selectedLinks: ReadonlySet<string>;
  isSelected(band: Band): boolean;
}

type Range = [first: number, end: number];

/** The bands of one look on one link. */
interface Layer {
  colour: string;
  direction: BandUse["direction"];
  isStriped: boolean;
  ranges: Range[];
}

function layersOf(uses: readonly BandUse[], scene: SpectrumScene): Layer[] {
  const layers = new Map<string, Layer>();
  for (const { band, direction } of uses) {
    const look = scene.isSelected(band) ? "selected" : band.role;
    // Selected cells sort last, so they show on a shared channel.
    const key = `${Number(look === "selected")} ${band.role} ${direction}`;
    const colour = SPECTRUM_COLOURS[scene.scheme][look];
    const layer = layers.get(key) ?? { colour, direction, isStriped: band.role === "protection", ranges: [] };
    layers.set(key, layer);
    layer.ranges.push([band.first, band.first + band.width]);
  }
  return [...layers].sort(([a], [b]) => a.localeCompare(b)).map(([, layer]) => layer);
}

function joined(ranges: readonly Range[]): Range[] {
  const runs: Range[] = [];
  for (const [first, end] of ranges.toSorted(([a], [b]) => a - b)) {
    const last = runs.at(-1);
    if (last && first <= last[1]) last[1] = Math.max(last[1], end);
    else runs.push([first, end]);
  }
  return runs;
}

/** The least of 1, 2, 5, 10, 20 and so on that is at least `least`. */
function roundStep(least: number): number {
  const power = 10 ** Math.max(0, Math.floor(Math.log10(least)));
  return power * ([1, 2, 5].find((step) => step * power >= least) ?? 10);
}

/** Draws only the rows and channels in view, so the cost does not grow with the network. */
export function drawSpectrum(
  context: Pen,
  scene: SpectrumScene,
  view: Viewport,
  { onPaper = false } = {},
): void {
  const { chart, grid } = scene;
  const colours = SPECTRUM_COLOURS[scene.scheme];
  // On paper all channels fit, and there are no pixels to snap to. Cells too narrow for a gap join up.
  const cell = cellWidthOf(chart, view.width, onPaper ? 0 : undefined);
  const isJoined = !chart.flex && cell < NARROWEST_CELL;
  const gap = isJoined ? 0 : Math.min(1, cell / 2);
  const snapped = onPaper ? Number : Math.round;
  const xOf = (channel: number) => snapped(LABEL_WIDTH + channel * cell - view.left);
  const firstChannel = Math.floor(view.left / cell);
  const endChannel = Math.min(chart.channelCount, Math.ceil((view.left + view.width - LABEL_WIDTH) / cell));
  const fill = (colour: string, x: number, y: number, width: number, height: number) => {
    context.fillStyle = colour;
    context.fillRect(x, y, width, height);
  };
  const write = (text: string, x: number, y: number, align: CanvasTextAlign) => {
    context.fillStyle = colours.text;
    context.textAlign = align;
    context.fillText(text, x, y);
  };
  const fillRanges = (colour: string, ranges: readonly Range[], y: number, height: number) => {
    for (const range of isJoined ? joined(ranges) : ranges) {
      const [first, end] = [Math.max(range[0], firstChannel), Math.min(range[1], endChannel)];
      if (first < end) fill(colour, xOf(first), y, xOf(end) - xOf(first) - gap, height);
    }
  };
  const cellsInView = Array.from({ length: endChannel - firstChannel }, (_, at): Range => [
    firstChannel + at,
    firstChannel + at + 1,
  ]);
  const measure = (text: string) => context.measureText(text).width;

  context.font = `11px ${FONT_FAMILY}`;
  context.textBaseline = "middle";
  fill(colours.page, 0, 0, view.width, view.height);

  const endRow = Math.min(chart.links.length, Math.ceil((view.top + view.height - AXIS_HEIGHT) / ROW_HEIGHT));
  for (let row = Math.floor(view.top / ROW_HEIGHT); row < endRow; row++) {
    const link = chart.links[row];
    const top = Math.round(AXIS_HEIGHT + row * ROW_HEIGHT - view.top);
    const full = ROW_HEIGHT - 2;
    const offered: Range[] =
      chart.flex || isJoined
        ? [[0, link.channels]]
        : cellsInView.filter(([channel]) => channel < link.channels);
    fillRanges(colours.free, offered, top, full);
    for (const { colour, direction, isStriped, ranges } of layersOf(scene.uses.get(link.id) ?? [], scene)) {
      const y = direction === "backward" ? top + full / 2 : top;
      const height = direction === "both" ? full : full / 2;
      fillRanges(colour, ranges, y, height);
      // A stripe, so that colour is not the only sign of protection.
      if (isStriped) fillRanges(colours.page, ranges, y + Math.floor(height / 2), 1);
    }
    fill(scene.selectedLinks.has(link.id) ? colours.wash : colours.page, 0, top - 1, LABEL_WIDTH, ROW_HEIGHT);
    write(shortenedTo(LABEL_WIDTH - 16, link.label, measure), LABEL_WIDTH - 8, top + full / 2, "right");
  }

  fill(colours.page, 0, 0, view.width, AXIS_HEIGHT);
  const [upper, lower] = [0.25 * AXIS_HEIGHT, 0.75 * AXIS_HEIGHT];
  const stride = roundStep(26 / cell);
  for (let channel = Math.ceil(firstChannel / stride) * stride; channel < endChannel; channel += stride)
    write(String(channel), xOf(channel) + cell / 2, lower, "center");
  write(chart.flex ? "Slot" : "Channel", LABEL_WIDTH - 12, lower, "right");
  if (!grid) return;

  const { startGhz, cellGhz } = grid;
  const stepGhz = roundStep((56 / cell) * cellGhz);
  const ghzOf = (channel: number) => startGhz + channel * cellGhz;
  for (
    let ghz = Math.ceil(ghzOf(firstChannel) / stepGhz) * stepGhz;
    ghz < ghzOf(endChannel);
    ghz += stepGhz
  ) {
    const [x, label] = [xOf((ghz - startGhz) / cellGhz), formatNumber(ghz / 1000, 3)];
    if (x - measure(label) / 2 < LABEL_WIDTH - 8 || x + measure(label) / 2 > view.width) continue;
    write(label, x, upper, "center");
    fill(colours.text, x - 0.5, upper + 7, 1, 3);
  }
  write("Frequency (THz)", LABEL_WIDTH - 12, upper, "right");
}
