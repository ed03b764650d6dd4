import type { TrafficUnit } from "../../model/units";
import type { Draft } from "../draft";

const UNITS: Record<string, TrafficUnit> = { "": "bps", K: "kbps", M: "mbps", G: "gbps", T: "tbps" };
const DISOWNED_POSITIONS =
  /\b(?:coordinates|positions)\b[^,.;]{0,40}\b(?:arbitrar|random|artificial|fictitious|schematic|pixel)|\b(?:arbitrary|random|artificial|fictitious|schematic|pixel) (?:node )?(?:coordinates|positions)/i;

/** What SNDlib's META entries say about the rest of the file. All of them are kept as notes. */
export function factsFromMeta(
  meta: ReadonlyMap<string, string>,
): Pick<Draft, "trafficUnit" | "pointsAreDrawing" | "settings"> {
  const notes = [...meta].map(([key, value]) => `${key}: ${value}`).join("\n");
  const prefix = /^([KMGT]?)BITS?PERSEC$/.exec(meta.get("unit")?.toUpperCase() ?? "")?.[1];
  return {
    trafficUnit: prefix === undefined ? undefined : UNITS[prefix],
    pointsAreDrawing: DISOWNED_POSITIONS.test(notes),
    settings: notes ? { notes } : {},
  };
}
