import { scenarioSchema, type Scenario } from "../model/scenario";
import type { Connection } from "./sqlite";

export function listScenarios(db: Connection): Scenario[] {
  return db
    .prepare<[], { id: string; name: string; definition: string }>(
      "SELECT id, name, definition FROM scenario ORDER BY position",
    )
    .all()
    .map(({ id, name, definition }) => scenarioSchema.parse({ ...JSON.parse(definition), id, name }));
}

export function writeScenarios(db: Connection, scenarios: readonly Scenario[]): void {
  db.exec("DELETE FROM scenario");
  const insert = db.prepare("INSERT INTO scenario (position, id, name, definition) VALUES (?, ?, ?, ?)");
  scenarios.forEach(({ id, name, ...definition }, position) =>
    insert.run(position, id, name, JSON.stringify(definition)),
  );
}
