/** What the map and the inspector are showing: the project's network, a run, or the live what-if. */
import { useMemo } from "react";
import type { Network } from "../../model/network";
import { downedBy } from "../../model/scenario";
import type { Overlay } from "../../model/view";
import { useNetwork } from "../app/project";
import { useIsLive } from "../failures/replay";
import { useWhatIf } from "../failures/store";
import { useLiveNetwork } from "../failures/use-live-network";
import type { MapMarks } from "../map/types";
import { networkOfRun } from "../result/network-of-run";
import { useRuns } from "../runs/store";
import { useWorkspace, type SectionId } from "./store";

/** A run's network is history, so editing belongs to the sections that show the project's own. */
export function isEditable(section: SectionId): section is "network" | "traffic" {
  return section === "network" || section === "traffic";
}

export function useShowsWhatIf(): boolean {
  const isLive = useIsLive();
  return useWorkspace((state) => state.section === "failures") && isLive;
}

function useShownRun() {
  const section = useWorkspace((state) => state.section);
  const showsWhatIf = useShowsWhatIf();
  return useRuns((state) => (isEditable(section) || showsWhatIf ? undefined : state[section].run));
}

export function useShownNetwork(): Network {
  const [own, live, run] = [useNetwork(), useLiveNetwork(), useShownRun()];
  return useShowsWhatIf() ? live : run ? networkOfRun(run) : own;
}

export function useShownOverlays(): readonly Overlay[] {
  const [live, run] = [useWhatIf((state) => state.answer), useShownRun()];
  return (useShowsWhatIf() ? live : run?.result)?.view.overlays ?? [];
}

/** Failures are marked at once, without waiting for the answer. */
export function useShownMarks(): MapMarks | null {
  const [network, run, showsWhatIf] = [useShownNetwork(), useShownRun(), useShowsWhatIf()];
  const scenario = useWhatIf((state) => (showsWhatIf ? state.scenario : run?.result.setup.scenario));
  const fates = useWhatIf((state) => (showsWhatIf ? state.answer?.fates : undefined));
  return useMemo(
    () =>
      scenario
        ? { failed: downedBy(network, scenario.failed), degraded: scenario.degraded, fates: fates ?? [] }
        : null,
    [network, scenario, fates],
  );
}
