import { Text } from "@mantine/core";
import {
  IconPencil,
  IconPin,
  IconPinFilled,
  IconPinnedOff,
  IconRefresh,
  IconTrash,
} from "@tabler/icons-react";
import { requestOf } from "../../model/prepare-run";
import type { RunSummary } from "../../model/run";
import { counted } from "../../model/units";
import { attempt } from "../app/bridge";
import { useProject } from "../app/project";
import { askForName, confirm } from "../ui/dialogs";
import { formatMoment } from "../ui/format";
import { ListButton } from "../ui/ListButton";
import { PanelSection } from "../ui/PanelSection";
import { RowMenu, type RowAction } from "../ui/RowMenu";
import { openRun, sectionOf, startRun, useRuns, type StudySection } from "./store";

async function deleteRuns(runs: readonly RunSummary[]): Promise<void> {
  const what = runs.length === 1 ? `"${runs[0].name}"` : counted(runs.length, "run");
  if (await confirm(`Delete ${what}?`, <Text>This cannot be undone.</Text>, "Delete"))
    await attempt("Could not delete", "run.delete", { ids: runs.map(({ id }) => id) });
}

function actionsOf(run: RunSummary): RowAction[] {
  const { id, pinned } = run;
  async function rename() {
    const name = await askForName("Rename the run", run.name, "Rename");
    if (name) await attempt("Could not rename the run", "run.update", { id, name });
  }
  return [
    { label: "Run again", icon: IconRefresh, onClick: () => startRun(requestOf(run.setup)) },
    { label: "Rename…", icon: IconPencil, onClick: rename },
    {
      label: pinned ? "Unpin" : "Pin",
      icon: pinned ? IconPinnedOff : IconPin,
      onClick: () => attempt("Could not change the run", "run.update", { id, pinned: !pinned }),
    },
    { label: "Delete…", icon: IconTrash, disabled: pinned, onClick: () => deleteRuns([run]) },
  ];
}

/** Pinned runs stay on top and cannot be deleted. */
export function RunHistory({ section }: { section: StudySection }) {
  const runs = useProject((project) => project.runs).filter((run) => sectionOf(run.setup.study) === section);
  const openId = useRuns((state) => state[section].runId);
  if (runs.length === 0) return null;
  const unpinned = runs.filter((run) => !run.pinned);
  const tidy = {
    label: "Delete all unpinned runs…",
    icon: IconTrash,
    disabled: unpinned.length === 0,
    onClick: () => deleteRuns(unpinned),
  };
  return (
    <PanelSection title="Runs" aside={<RowMenu subject="all runs" actions={[tidy]} />}>
      <div>
        {[...runs.filter((run) => run.pinned), ...unpinned].map((run) => (
          <ListButton
            key={run.id}
            label={
              <b>
                {run.pinned && <IconPinFilled size={11} role="img" aria-label="Pinned" />} {run.name}
              </b>
            }
            description={
              <>
                {run.sentence}
                <br />
                {formatMoment(run.createdAt)}
                {run.setup.scenario && ` · ${run.setup.scenario.name}`}
                {run.outOfDate && " · out of date"}
              </>
            }
            active={run.id === openId}
            actions={<RowMenu subject={run.name} actions={actionsOf(run)} />}
            onClick={() => openRun(run.setup.study, run.id)}
          />
        ))}
      </div>
    </PanelSection>
  );
}
