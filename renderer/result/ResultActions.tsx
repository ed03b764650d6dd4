import { Button, Group } from "@mantine/core";
import type { ViewAction } from "../../model/view";
import { showNotice } from "../app/notices";
import { applyEdit } from "../editing/apply";
import { saveAsNewScenario } from "../failures/scenarios";
import { sectionOf, showForm } from "../runs/store";
import { goTo } from "../workspace/store";

async function carryOut(action: ViewAction, study: string): Promise<void> {
  if (action.kind === "scenario") {
    if (!(await saveAsNewScenario(action.scenario))) return;
    showForm("failures");
    goTo("failures");
  } else if (await applyEdit(() => action.edit)) {
    showNotice(`Done: ${action.edit.label}. Undo takes it back.`);
    // Show the edit where it can be seen: a study's own tables are beside its form.
    if (Object.keys(action.edit.change).every((list) => list === "sheetRows"))
      showForm(sectionOf(study), study);
    else goTo("network");
  }
}

/** An edit was worked out for the network as it was, so it is not offered once that has changed. */
export function ResultActions({
  study,
  actions,
  outOfDate,
}: {
  study: string;
  actions: readonly ViewAction[];
  outOfDate: boolean;
}) {
  return (
    <Group gap={6}>
      {actions.map((action) => (
        <Button
          key={action.label}
          flex="1 1 auto"
          variant={action.kind === "edit" ? "filled" : "default"}
          disabled={outOfDate && action.kind === "edit"}
          onClick={() => carryOut(action, study)}
        >
          {action.label}
        </Button>
      ))}
    </Group>
  );
}
