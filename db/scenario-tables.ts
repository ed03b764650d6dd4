import { scenarioSchema, type Scenario } from "../model/scenario";
import { decodeEach, type OnDamaged } from "./damaged-rows";
import type { Connection } from "./sqlite";

export function listScenarios(db: Connection, onDamaged?: OnDamaged): Scenario[] {
  const rows = db
    .prepare<[], { id: string; name: string; definition: string }>(
      "SELECT id, name, definition FROM scenario ORDER BY position",
    )
    .all();
  return decodeEach(
    rows,
    ({ id, name, definition }) => scenarioSchema.parse({ ...JSON.parse(definition), id, name }),
    ({ name }) => onDamaged?.(`The scenario "${name}"`),
  );
}

export function writeScenarios(db: Connection, scenarios: readonly Scenario[]): void {
  db.exec("DELETE FROM scenario");
  const insert = db.prepare("INSERT INTO scenario (position, id, name, definition) VALUES (?, ?, ?, ?)");
  scenarios.forEach(({ id, name, ...definition }, position) =>
    insert.run(position, id, name, JSON.stringify(definition)),
  );
}
