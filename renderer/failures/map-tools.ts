import { IconBolt, IconCircleDashed, IconPercentage, IconPointer, IconStack2 } from "@tabler/icons-react";
import { findItem } from "../../model/lookup";
import { joinOutages } from "../../model/scenario";
import { showNotice } from "../app/notices";
import { currentNetwork } from "../app/project";
import type { MapTarget } from "../map/types";
import { clearSelection } from "../selection/store";
import type { MapTool } from "../workspace/map-tool";
import { changeScenario, setDegraded, toggled, toggleFailed, useWhatIf } from "./store";

const DEGRADED_PERCENT = 50;

/** Any click first puts away the routes that a chosen row has drawn over the map. */
const onTarget = (act: (target: MapTarget) => void) => (target: MapTarget | null) => {
  clearSelection();
  if (target) act(target);
};

function fail({ kind, id }: MapTarget): void {
  const isCandidate = kind === "links" && findItem(currentNetwork(), "links", id)?.candidate;
  if (isCandidate && !useWhatIf.getState().scenario.built.includes(id))
    changeScenario(({ built }) => ({ built: toggled(built, id) }));
  else toggleFailed(kind, id);
}

function failRiskGroups({ kind, id }: MapTarget): void {
  const groups = currentNetwork().riskGroups.filter((group) => group[kind].includes(id));
  if (groups.length === 0) showNotice("That is in no risk group. Groups are made under Network.");
  for (const group of groups) toggleFailed("riskGroups", group.id);
}

function degrade({ kind, id }: MapTarget): void {
  const isDegraded = useWhatIf.getState().scenario.degraded.some(({ link }) => link === id);
  if (kind === "links") setDegraded(id, isDegraded ? undefined : DEGRADED_PERCENT);
}

export const FAILING_TOOLS: MapTool[] = [
  {
    id: "fail",
    label: "Fail",
    icon: IconBolt,
    drag: "pan",
    hint: "Click a link or site to fail it; again to repair it.",
    onPick: onTarget(fail),
  },
  {
    id: "risk",
    label: "Fail a risk group",
    icon: IconStack2,
    drag: "pan",
    hint: "Click a link or site to fail its risk groups.",
    onPick: onTarget(failRiskGroups),
  },
  {
    id: "degrade",
    label: "Degrade a link",
    icon: IconPercentage,
    drag: "pan",
    hint: "Click a link, then set what is left of it at the right.",
    onPick: onTarget(degrade),
  },
  {
    id: "disaster",
    label: "Regional disaster",
    icon: IconCircleDashed,
    drag: "circle",
    hint: "Drag out from the centre. All that the circle touches fails.",
    onGesture: (gesture) =>
      gesture.kind === "circle" && changeScenario(({ failed }) => ({ failed: joinOutages(failed, gesture) })),
  },
  { id: "select", label: "Select", icon: IconPointer, drag: "pan" },
];
