import type { Lightpath } from "../../model/plan";
import type { ChannelUse } from "../../model/spectrum";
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
  uses: ReadonlyMap<string, ChannelUse[]>;
  scheme: Scheme;
  selectedLinks: ReadonlySet<string>;
  isSelected(lightpath: Lightpath): boolean;
}

/** Cells of one look on one link. */
interface Band {
  colour: string;
  direction: ChannelUse["direction"];
  isStriped: boolean;
  channels: Set<number>;
}

function bandsOf(uses: readonly ChannelUse[], scene: SpectrumScene): Band[] {
  const bands = new Map<string, Band>();
  for (const { lightpath, direction } of uses) {
    const look = scene.isSelected(lightpath) ? "selected" : lightpath.role;
    // Selected cells sort last, so they show on a shared channel.
    const key = `${Number(look === "selected")} ${lightpath.role} ${direction}`;
    const colour = SPECTRUM_COLOURS[scene.scheme][look];
    const band = bands.get(key) ?? {
      colour,
      direction,
      isStriped: lightpath.role === "protection",
      channels: new Set(),
    };
    bands.set(key, band);
    band.channels.add(lightpath.channel);
  }
  return [...bands].sort(([a], [b]) => a.localeCompare(b)).map(([, band]) => band);
}

/** Draws only the rows and channels in view, so the cost does not grow with the network. */
export function drawSpectrum(
  context: Pen,
  scene: SpectrumScene,
  view: Viewport,
  { onPaper = false } = {},
): void {
  const { chart } = scene;
  const colours = SPECTRUM_COLOURS[scene.scheme];
  // On paper all channels fit, and there are no pixels to snap to. Cells too narrow for a gap join up.
  const cell = cellWidthOf(chart, view.width, onPaper ? 0 : NARROWEST_CELL);
  const isJoined = cell < NARROWEST_CELL;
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
  const fillCells = (colour: string, has: (channel: number) => boolean, y: number, height: number) => {
    for (let channel = firstChannel; channel < endChannel; channel++) {
      if (!has(channel)) continue;
      const x = xOf(channel);
      while (isJoined && channel + 1 < endChannel && has(channel + 1)) channel++;
      fill(colour, x, y, xOf(channel + 1) - x - (isJoined ? 0 : 1), height);
    }
  };
  const measure = (text: string) => context.measureText(text).width;

  context.font = `11px ${FONT_FAMILY}`;
  context.textBaseline = "middle";
  fill(colours.page, 0, 0, view.width, view.height);

  const endRow = Math.min(chart.links.length, Math.ceil((view.top + view.height - AXIS_HEIGHT) / ROW_HEIGHT));
  for (let row = Math.floor(view.top / ROW_HEIGHT); row < endRow; row++) {
    const link = chart.links[row];
    const top = Math.round(AXIS_HEIGHT + row * ROW_HEIGHT - view.top);
    const full = ROW_HEIGHT - 2;
    fillCells(colours.free, (channel) => channel < link.channels, top, full);
    for (const { colour, direction, isStriped, channels } of bandsOf(scene.uses.get(link.id) ?? [], scene)) {
      const has = (channel: number) => channels.has(channel);
      const y = direction === "backward" ? top + full / 2 : top;
      const height = direction === "both" ? full : full / 2;
      fillCells(colour, has, y, height);
      // A stripe, so that colour is not the only sign of protection.
      if (isStriped) fillCells(colours.page, has, y + Math.floor(height / 2), 1);
    }
    fill(scene.selectedLinks.has(link.id) ? colours.wash : colours.page, 0, top - 1, LABEL_WIDTH, ROW_HEIGHT);
    write(shortenedTo(LABEL_WIDTH - 16, link.label, measure), LABEL_WIDTH - 8, top + full / 2, "right");
  }

  fill(colours.page, 0, 0, view.width, AXIS_HEIGHT);
  const stride = [1, 2, 5, 10, 20, 50, 100, 200, 500].find((step) => step * cell >= 26) ?? 1000;
  for (let channel = Math.ceil(firstChannel / stride) * stride; channel < endChannel; channel += stride)
    write(String(channel), xOf(channel) + cell / 2, AXIS_HEIGHT / 2, "center");
  write("Channel", LABEL_WIDTH - 12, AXIS_HEIGHT / 2, "right");
}
