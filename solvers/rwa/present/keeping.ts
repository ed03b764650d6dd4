/** What keeping an earlier plan in place did, and what it costs. */
import { counted, formatNumber } from "../../../model/units";
import type { Figure } from "../../../model/view";
import type { RwaDetails } from "../details";

export function keepingFigures(details: RwaDetails): Figure[] {
  const { lightpathsKept, lightpathsDropped = 0, rearranged } = details;
  if (lightpathsKept === undefined) return [];
  const figures: Figure[] = [{ label: "Lightpaths kept", value: lightpathsKept, digits: 0 }];
  if (lightpathsDropped > 0)
    figures.push({
      label: "No longer valid",
      value: lightpathsDropped,
      digits: 0,
      help: "Lightpaths of the earlier plan that no longer fit the network, the traffic or a pin. What is still asked for was planned afresh.",
      tone: "bad",
    });
  if (rearranged)
    figures.push({
      label: "Moves to rearrange",
      value: rearranged.lightpathsMoved,
      digits: 0,
      help: "Kept lightpaths that the better, free plan moves or gives up. Fewer moves may be enough.",
    });
  return figures;
}

/** Follows the result's first sentence. */
export function rearrangingSentence(
  { rearranged, circuitsGranted, channelsUsed }: RwaDetails,
  fewest: boolean,
): string {
  if (rearranged === undefined) return "";
  if (rearranged === null) return " No gain was found in rearranging.";
  const more = rearranged.circuitsGranted - circuitsGranted;
  let gain = `serve higher priorities better, with ${formatNumber(rearranged.circuitsGranted, 0)} carried in all`;
  if (more > 0) gain = `carry ${counted(more, "more circuit")}`;
  else if (fewest) gain = `save ${counted(channelsUsed - rearranged.channelsUsed, "channel")}`;
  return ` Rearranging would ${gain}, moving ${counted(rearranged.lightpathsMoved, "lightpath")}.`;
}
