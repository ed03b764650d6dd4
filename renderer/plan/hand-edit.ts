/** The lightpath being moved by hand, if any. */
import { IconRoute } from "@tabler/icons-react";
import { create } from "zustand";
import type { HandEdit, HandEditVerdict } from "../../model/hand-edit";
import { toFailure } from "../../model/errors";
import { call } from "../app/bridge";
import { showFailure } from "../app/notices";
import { useSelection } from "../selection/store";
import type { MapTool } from "../workspace/map-tool";
import { useWorkspace } from "../workspace/store";

export const useHandEdit = create<{ edit?: HandEdit; verdict?: HandEditVerdict }>(() => ({}));

export function endHandEdit(): void {
  useHandEdit.setState({ edit: undefined, verdict: undefined });
}

useSelection.subscribe((now, before) => now.lightpaths !== before.lightpaths && endHandEdit());
useWorkspace.subscribe((now, before) => now.section !== before.section && endHandEdit());

/** Until the verdict on this edit arrives there is none, so a stale one cannot be applied. */
export async function proposeHandEdit(edit: HandEdit): Promise<void> {
  useHandEdit.setState({ edit, verdict: undefined });
  try {
    const verdict = await call("plan.judgeEdit", edit);
    if (useHandEdit.getState().edit === edit) useHandEdit.setState({ verdict });
  } catch (error) {
    endHandEdit();
    showFailure("Could not check the edit", toFailure(error));
  }
}

export const ROUTING_TOOL: MapTool = {
  id: "route",
  label: "Route by hand",
  icon: IconRoute,
  drag: "pan",
  hint: "Click the sites or links to pass, in order. Click one again to take it out.",
  onPick(target) {
    const { edit } = useHandEdit.getState();
    if (!edit || !target) return;
    const others = edit.waypoints.filter(({ kind, id }) => kind !== target.kind || id !== target.id);
    void proposeHandEdit({
      ...edit,
      waypoints: others.length < edit.waypoints.length ? others : [...others, target],
    });
  },
};
