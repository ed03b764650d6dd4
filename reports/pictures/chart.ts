import { setPlatformAPI } from "echarts/core";
import { pictureOfChart } from "../../drawing/chart-picture";
import { pictureOfSpectrum } from "../../drawing/spectrum/picture";
import type { Picture } from "../../drawing/svg";
import { estimateWidth } from "../../drawing/text";
import type { Network } from "../../model/network";
import type { Plan } from "../../model/plan";
import { bandsOf, bandUses, gridOf, type BandUse } from "../../model/spectrum";
import type { Chart, SpectrumChart } from "../../model/view";
import { PICTURE_WIDTH } from "./size";

// Without a canvas, ECharts assumes a narrower font than ours, and a full em for each Greek or Cyrillic letter.
setPlatformAPI({ measureText: (text, font = "") => ({ width: estimateWidth(text, font) }) });

const HEIGHT = 270;
/** Many bars have slanted labels, which take room. */
const EXTRA_HEIGHT_PER_BAR = 3;
const MAX_HEIGHT = 360;
/** As many as fit a page. */
const MAX_SPECTRUM_LINKS = 50;

/** What a spectrum's cells come from. Without the network, one-way lightpaths fill whole cells and there are no frequencies. */
interface Planned {
  plan?: Plan | null;
  network?: Network;
}

export function chartPicture(chart: Chart, planned: Planned = {}): Picture {
  if (chart.kind === "spectrum")
    return pictureOfSpectrum(chart, usesOf(chart, planned), {
      width: PICTURE_WIDTH,
      maxLinks: MAX_SPECTRUM_LINKS,
      grid: planned.network && gridOf(planned.network, Boolean(chart.flex)),
    });
  const barCount = chart.kind === "bar" ? chart.bars.length : 0;
  return pictureOfChart(chart, PICTURE_WIDTH, Math.min(MAX_HEIGHT, HEIGHT + EXTRA_HEIGHT_PER_BAR * barCount));
}

function usesOf({ flex }: SpectrumChart, { plan, network }: Planned): Map<string, BandUse[]> {
  const lit = { lightpaths: plan?.lightpaths ?? [], flex };
  if (network) return bandUses(network, lit);
  const uses = new Map<string, BandUse[]>();
  for (const band of bandsOf(lit).flat()) {
    for (const link of band.links) {
      if (!uses.has(link)) uses.set(link, []);
      uses.get(link)!.push({ band, direction: "both" });
    }
  }
  return uses;
}
