/** What a project holds beside its network. A damaged record is left out, so that it cannot lock away the rest. */
import type { SnapshotSummary } from "../model/messages";
import type { ReportSpec } from "../model/report";
import type { Scenario } from "../model/scenario";
import { readReportSpec } from "./report-table";
import { listRuns, type StoredRun } from "./run-tables";
import { listScenarios } from "./scenario-tables";
import { listSnapshots } from "./snapshot-tables";
import type { Connection } from "./sqlite";

export interface Records {
  runs: StoredRun[];
  snapshots: SnapshotSummary[];
  scenarios: Scenario[];
  reportSpec: ReportSpec | null;
  /** A sentence for each record left out. */
  damage: string[];
}

export function readRecords(db: Connection): Records {
  const damage: string[] = [];
  const onDamaged = (record: string) => damage.push(`${record} is damaged and was left out.`);
  return {
    runs: listRuns(db, onDamaged),
    snapshots: listSnapshots(db, onDamaged),
    scenarios: listScenarios(db, onDamaged),
    reportSpec: readReportSpec(db, onDamaged),
    damage,
  };
}
