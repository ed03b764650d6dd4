import { Button, Group, NativeSelect } from "@mantine/core";
import { IconCopy, IconPencil, IconTrash } from "@tabler/icons-react";
import { describeScenario, isSameWhatIf, makeScenario } from "../../model/scenario";
import { useProject } from "../app/project";
import { askForName } from "../ui/dialogs";
import { RowMenu } from "../ui/RowMenu";
import { deleteScenario, saveAsNewScenario, saveScenario } from "./scenarios";
import { useWhatIf } from "./store";

export function ScenarioBar() {
  const scenarios = useProject((project) => project.scenarios);
  const scenario = useWhatIf((state) => state.scenario);
  const stored = scenarios.find(({ id }) => id === scenario.id);
  const hasChanges = !isSameWhatIf(scenario, stored ?? makeScenario());

  async function saveAs(title: string, suggestion: string) {
    const name = await askForName(title, suggestion, "Save");
    if (name) await saveAsNewScenario({ ...scenario, name });
  }
  async function rename() {
    const name = await askForName("Rename the scenario", scenario.name, "Rename");
    if (name && (await saveScenario({ ...stored!, name })))
      useWhatIf.setState((state) => ({ scenario: { ...scenario, name: state.scenario.name } }));
  }

  return (
    <Group gap={6} wrap="nowrap">
      <NativeSelect
        flex={1}
        miw={0}
        aria-label="Scenario"
        value={stored?.id ?? ""}
        data={[
          { value: "", label: "New scenario" },
          ...scenarios.map(({ id, name }) => ({ value: id, label: name })),
        ]}
        onChange={({ currentTarget: { value } }) =>
          useWhatIf.setState({ scenario: scenarios.find(({ id }) => id === value) ?? makeScenario() })
        }
      />
      <Button
        variant="default"
        disabled={!hasChanges}
        onClick={() =>
          stored
            ? saveScenario({ ...scenario, name: stored.name })
            : saveAs("Save the scenario", describeScenario(scenario))
        }
      >
        Save scenario
      </Button>
      {stored && (
        <RowMenu
          subject="this scenario"
          actions={[
            {
              label: "Duplicate…",
              icon: IconCopy,
              onClick: () => saveAs("Duplicate the scenario", `${stored.name} copy`),
            },
            { label: "Rename…", icon: IconPencil, onClick: rename },
            { label: "Delete", icon: IconTrash, onClick: () => deleteScenario(stored) },
          ]}
        />
      )}
    </Group>
  );
}
