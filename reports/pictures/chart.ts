import { setPlatformAPI } from "echarts/core";
import { pictureOfChart } from "../../drawing/chart-picture";
import { pictureOfSpectrum } from "../../drawing/spectrum/picture";
import type { Picture } from "../../drawing/svg";
import { estimateWidth } from "../../drawing/text";
import type { Network } from "../../model/network";
import type { Plan } from "../../model/plan";
import { channelUses, type ChannelUse } from "../../model/spectrum";
import type { Chart } from "../../model/view";
import { PICTURE_WIDTH } from "./size";

// Without a canvas, ECharts assumes a narrower font than ours, and a full em for each Greek or Cyrillic letter.
setPlatformAPI({ measureText: (text, font = "") => ({ width: estimateWidth(text, font) }) });

const HEIGHT = 270;
/** Many bars have slanted labels, which take room. */
const EXTRA_HEIGHT_PER_BAR = 3;
const MAX_HEIGHT = 360;
/** As many as fit a page. */
const MAX_SPECTRUM_LINKS = 50;

/** What a spectrum's cells come from. Without the network, one-way lightpaths fill whole cells. */
interface Planned {
  plan?: Plan | null;
  network?: Network;
}

export function chartPicture(chart: Chart, planned: Planned = {}): Picture {
  if (chart.kind === "spectrum")
    return pictureOfSpectrum(chart, usesOf(planned), { width: PICTURE_WIDTH, maxLinks: MAX_SPECTRUM_LINKS });
  const barCount = chart.kind === "bar" ? chart.bars.length : 0;
  return pictureOfChart(chart, PICTURE_WIDTH, Math.min(MAX_HEIGHT, HEIGHT + EXTRA_HEIGHT_PER_BAR * barCount));
}

function usesOf({ plan, network }: Planned): Map<string, ChannelUse[]> {
  const lightpaths = plan?.lightpaths ?? [];
  if (network) return channelUses(network, lightpaths);
  const uses = new Map<string, ChannelUse[]>();
  for (const lightpath of lightpaths) {
    for (const link of lightpath.links) {
      if (!uses.has(link)) uses.set(link, []);
      uses.get(link)!.push({ lightpath, direction: "both" });
    }
  }
  return uses;
}
