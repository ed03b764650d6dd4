import { useProject } from "../app/project";
import { formatMoment } from "../ui/format";
import { ListButton } from "../ui/ListButton";
import { PanelSection } from "../ui/PanelSection";
import { openRun, usePlan } from "./store";

export function RunHistory() {
  const runs = useProject((project) => project.runs);
  const openId = usePlan((state) => state.runId);
  if (runs.length === 0) return null;
  return (
    <PanelSection title="Runs">
      <div>
        {runs.map((run) => (
          <ListButton
            key={run.id}
            label={<b>{run.name}</b>}
            description={
              <>
                {run.sentence}
                <br />
                {formatMoment(run.createdAt)}
                {run.outOfDate && " · out of date"}
              </>
            }
            active={run.id === openId}
            onClick={() => openRun(run.id)}
          />
        ))}
      </div>
    </PanelSection>
  );
}
