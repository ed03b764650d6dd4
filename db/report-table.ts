import { reportSpecSchema, type ReportSpec } from "../model/report";
import { decodeEach, type OnDamaged } from "./damaged-rows";
import type { Connection } from "./sqlite";

/** Null until the planner has chosen what to report. */
export function readReportSpec(db: Connection, onDamaged?: OnDamaged): ReportSpec | null {
  const specs = decodeEach(
    db.prepare<[], string>("SELECT definition FROM report").pluck().all(),
    (definition) => reportSpecSchema.parse(JSON.parse(definition)),
    () => onDamaged?.("The choice of what to report"),
  );
  return specs.at(0) ?? null;
}

export function writeReportSpec(db: Connection, spec: ReportSpec): void {
  db.prepare("REPLACE INTO report (singleton, definition) VALUES (1, ?)").run(JSON.stringify(spec));
}
