import { type Draft, type DraftDemand, emptyDraft } from "../draft";
import type { Findings } from "../findings";
import type { InputFile } from "../input/input-file";
import { readCountedList } from "./counted-list";

/** A `.trf` file: one line per one-way lightpath. Those of one ordered pair become one demand. */
export function readRequests(file: InputFile, findings: Findings): Draft {
  const demands = new Map<string, DraftDemand & { traffic: number }>();
  for (const { place, a, b } of readCountedList(file, findings, ["request"], false).rows) {
    const demand = demands.get(`${a} ${b}`) ?? { place, a, b, traffic: 0, oneWay: true };
    demand.traffic++;
    demands.set(`${a} ${b}`, demand);
  }
  return emptyDraft({ demands: [...demands.values()], trafficUnit: "channels", companion: "its .net file" });
}
