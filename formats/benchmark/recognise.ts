import type { InputFile } from "../input/input-file";
import { contentLines } from "../input/lines";

/** These files are bare numbers: two counts open a topology, one a request list. Only ".net" says arcs. */
export function benchmarkKind(file: InputFile): "arcs" | "edges" | "requests" | undefined {
  const [counts, first] = contentLines(file.head);
  if (!counts || (first && !/^\d+\s+\d+(?:\s+\S+)?$/.test(first.text))) return undefined;
  if (/^\d+$/.test(counts.text)) return file.extension === "net" ? undefined : "requests";
  if (!/^\d+\s+\d+$/.test(counts.text) || file.extension === "trf") return undefined;
  return file.extension === "net" ? "arcs" : "edges";
}
