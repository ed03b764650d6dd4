import { reportSpecSchema, type ReportSpec } from "../model/report";
import type { Connection } from "./sqlite";

/** Null until the planner has chosen what to report. */
export function readReportSpec(db: Connection): ReportSpec | null {
  const definition = db.prepare<[], string>("SELECT definition FROM report").pluck().get();
  return definition === undefined ? null : reportSpecSchema.parse(JSON.parse(definition));
}

export function writeReportSpec(db: Connection, spec: ReportSpec): void {
  db.prepare("REPLACE INTO report (singleton, definition) VALUES (1, ?)").run(JSON.stringify(spec));
}
