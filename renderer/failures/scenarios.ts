import { makeScenario, type Scenario } from "../../model/scenario";
import { attempt } from "../app/bridge";
import { useProjectStore } from "../app/project";
import { useWhatIf } from "./store";

const saved = () => useProjectStore.getState().project?.scenarios ?? [];

async function store(label: string, scenarios: Scenario[], shown: Scenario): Promise<boolean> {
  if (!(await attempt("Could not change the scenarios", "scenarios.set", { label, scenarios }))) return false;
  useWhatIf.setState({ scenario: shown });
  return true;
}

/** The command line finds a scenario by its name, so a taken one gets a number. */
function unusedName(wanted: string, exceptId?: string): string {
  const taken = new Set(saved().flatMap(({ id, name }) => (id === exceptId ? [] : name.toLowerCase())));
  let name = wanted;
  for (let number = 2; taken.has(name.toLowerCase()); number++) name = `${wanted} ${number}`;
  return name;
}

export function saveAsNewScenario(parts: Omit<Scenario, "id">): Promise<boolean> {
  const scenario = { ...parts, id: crypto.randomUUID(), name: unusedName(parts.name) };
  return store(`Save scenario ${scenario.name}`, [...saved(), scenario], scenario);
}

export function saveScenario(changed: Scenario): Promise<boolean> {
  const scenario = { ...changed, name: unusedName(changed.name, changed.id) };
  return store(
    `Save scenario ${scenario.name}`,
    saved().map((other) => (other.id === scenario.id ? scenario : other)),
    scenario,
  );
}

export function deleteScenario({ id, name }: Scenario): Promise<boolean> {
  return store(
    `Delete scenario ${name}`,
    saved().filter((other) => other.id !== id),
    makeScenario(),
  );
}
