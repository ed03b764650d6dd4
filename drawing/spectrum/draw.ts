import type { Lightpath } from "../../model/plan";
import type { ChannelUse } from "../../model/spectrum";
import type { SpectrumChart } from "../../model/view";
import type { Pen } from "../pen";
import { FONT_FAMILY, type Scheme } from "../style";
import { AXIS_HEIGHT, cellWidthOf, LABEL_WIDTH, ROW_HEIGHT, type Viewport } from "./layout";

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

function shortened(context: Pen, text: string, width: number): string {
  if (context.measureText(text).width <= width) return text;
  let length = Math.min(text.length, 60);
  while (length > 1 && context.measureText(`${text.slice(0, length)}…`).width > width) length--;
  return `${text.slice(0, length)}…`;
}

/** Draws only the rows and channels in view, so the cost does not grow with the network. */
export function drawSpectrum(context: Pen, scene: SpectrumScene, view: Viewport): void {
  const { chart } = scene;
  const colours = SPECTRUM_COLOURS[scene.scheme];
  const cell = cellWidthOf(chart, view.width);
  const xOf = (channel: number) => Math.round(LABEL_WIDTH + channel * cell - view.left);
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
  const fillCell = (colour: string, channel: number, y: number, height: number) =>
    fill(colour, xOf(channel), y, xOf(channel + 1) - xOf(channel) - 1, height);

  context.font = `11px ${FONT_FAMILY}`;
  context.textBaseline = "middle";
  fill(colours.page, 0, 0, view.width, view.height);

  const endRow = Math.min(chart.links.length, Math.ceil((view.top + view.height - AXIS_HEIGHT) / ROW_HEIGHT));
  for (let row = Math.floor(view.top / ROW_HEIGHT); row < endRow; row++) {
    const link = chart.links[row];
    const top = Math.round(AXIS_HEIGHT + row * ROW_HEIGHT - view.top);
    const full = ROW_HEIGHT - 2;
    for (let channel = firstChannel; channel < Math.min(endChannel, link.channels); channel++)
      fillCell(colours.free, channel, top, full);
    for (const { lightpath, direction } of scene.uses.get(link.id) ?? []) {
      const { channel, role } = lightpath;
      if (channel < firstChannel || channel >= endChannel) continue;
      const y = direction === "backward" ? top + full / 2 : top;
      const height = direction === "both" ? full : full / 2;
      fillCell(scene.isSelected(lightpath) ? colours.selected : colours[role], channel, y, height);
      // A stripe, so that colour is not the only sign of protection.
      if (role === "protection") fillCell(colours.page, channel, y + Math.floor(height / 2), 1);
    }
    fill(scene.selectedLinks.has(link.id) ? colours.wash : colours.page, 0, top - 1, LABEL_WIDTH, ROW_HEIGHT);
    write(shortened(context, link.label, LABEL_WIDTH - 16), LABEL_WIDTH - 8, top + full / 2, "right");
  }

  fill(colours.page, 0, 0, view.width, AXIS_HEIGHT);
  const stride = [1, 2, 5, 10].find((step) => step * cell >= 26) ?? 20;
  for (let channel = Math.ceil(firstChannel / stride) * stride; channel < endChannel; channel += stride)
    write(String(channel), xOf(channel) + cell / 2, AXIS_HEIGHT / 2, "center");
  write("Channel", LABEL_WIDTH - 12, AXIS_HEIGHT / 2, "right");
}
