import type { BandUse, Grid } from "../../model/spectrum";
import { formatNumber } from "../../model/units";
import type { SpectrumChart } from "../../model/view";
import { keyItem, layOutKey, SWATCH, type KeyEntry } from "../key";
import { pictureOf, type Picture } from "../svg";
import { SvgPen } from "../svg-pen";
import { drawSpectrum, SPECTRUM_COLOURS } from "./draw";
import { AXIS_HEIGHT, ROW_HEIGHT } from "./layout";

/** All channels, however narrow. Of more than `maxLinks` links, those that carry most, in the chart's order. */
export function pictureOfSpectrum(
  chart: SpectrumChart,
  uses: ReadonlyMap<string, BandUse[]>,
  { width, maxLinks, grid }: { width: number; maxLinks: number; grid?: Grid },
): Picture {
  const usesOf = ({ id }: { id: string }) => uses.get(id) ?? [];
  const litOn = (link: { id: string }) => usesOf(link).reduce((cells, { band }) => cells + band.width, 0);
  const busiest = new Set(
    chart.links
      .map((link) => ({ link, lit: litOn(link) }))
      .sort((a, b) => b.lit - a.lit)
      .slice(0, maxLinks)
      .map(({ link }) => link),
  );
  const links = chart.links.filter((link) => busiest.has(link));
  const height = AXIS_HEIGHT + links.length * ROW_HEIGHT;
  const pen = new SvgPen();
  drawSpectrum(
    pen,
    {
      chart: { ...chart, links },
      uses,
      grid,
      scheme: "light",
      selectedLinks: new Set(),
      isSelected: () => false,
    },
    { width, height, left: 0, top: 0 },
    { onPaper: true },
  );

  const colours = SPECTRUM_COLOURS.light;
  const drawn = links.flatMap(usesOf);
  const [whole, half, striped] = [SWATCH, "M14 0h12v6h-12Z", "M14 0h12v5.5h-12ZM14 6.5h12v5.5h-12Z"];
  const entries: (KeyEntry | false)[] = [
    { label: "Working", shapes: [{ d: whole, fill: colours.working }] },
    drawn.some(({ band }) => band.role === "protection") && {
      label: "Protection",
      shapes: [{ d: striped, fill: colours.protection }],
    },
    drawn.some(({ direction }) => direction !== "both") && {
      label: "One-way",
      shapes: [
        { d: whole, fill: colours.free },
        { d: half, fill: colours.working },
      ],
    },
    { label: "Free", shapes: [{ d: whole, fill: colours.free }] },
    links.length < chart.links.length && {
      label: `The ${links.length} busiest of ${formatNumber(chart.links.length)} links.`,
      shapes: [],
    },
  ];
  const key = layOutKey(entries.filter((entry) => entry !== false).map(keyItem), width, height);
  return pictureOf(width, key.bottom, pen.markup() + key.markup);
}
