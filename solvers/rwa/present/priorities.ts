import type { Table } from "../../../model/view";
import type { PriorityTally } from "../details";

const COLUMNS = [
  "Priority",
  "Circuits asked",
  "Carried",
  "Blocked",
  "Carried with higher",
  "Bound with higher",
];

export function priorityTable(tallies: readonly PriorityTally[]): Table {
  let together = 0;
  return {
    id: "priorities",
    title: "Priorities",
    columns: COLUMNS.map((label) => ({ label, kind: "number", digits: 0 })),
    rows: tallies.map(({ priority, asked, granted, bound }) => ({
      cells: [priority, asked, granted, asked - granted, (together += granted), bound],
    })),
  };
}
