/** What the map and the inspector are showing: the project's network, a run, a comparison or the live what-if. */
import { useMemo } from "react";
import { discsOf } from "../../drawing/map/discs";
import type { Network } from "../../model/network";
import { networkOfRun } from "../../model/run";
import { downedBy, makeScenario } from "../../model/scenario";
import type { Overlay } from "../../model/view";
import { useNetwork } from "../app/project";
import { useCompare } from "../compare/store";
import { useIsLive } from "../failures/replay";
import { useWhatIf } from "../failures/store";
import { useLiveNetwork } from "../failures/use-live-network";
import type { MapMarks } from "../map/types";
import { useChosenStudy, useRuns } from "../runs/store";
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
  return useRuns((state) =>
    (section === "plan" || section === "failures") && !showsWhatIf ? state[section].run : undefined,
  );
}

function useShownComparison() {
  const isComparing = useWorkspace((state) => state.section === "compare");
  return useCompare((state) => (isComparing ? state.comparison : undefined));
}

export function useShownNetwork(): Network {
  const [own, live, run] = [useNetwork(), useLiveNetwork(), useShownRun()];
  const compared = useShownComparison()?.network;
  return useShowsWhatIf() ? live : run ? networkOfRun(run) : (compared ?? own);
}

export function useShownOverlays(): readonly Overlay[] {
  const [live, run] = [useWhatIf((state) => state.answer), useShownRun()];
  const comparison = useShownComparison();
  return (useShowsWhatIf() ? live : (run?.result ?? comparison))?.view.overlays ?? [];
}

/** Failures are marked at once, without waiting for the answer. */
export function useShownMarks(): MapMarks | null {
  const [network, run, showsWhatIf] = [useShownNetwork(), useShownRun(), useShowsWhatIf()];
  const scenario = useWhatIf((state) => (showsWhatIf ? state.scenario : run?.result.setup.scenario));
  const fates = useWhatIf((state) => (showsWhatIf ? state.answer?.fates : undefined));
  const planStudy = useChosenStudy("plan");
  const study = useWorkspace((state) => state.section === "plan") ? planStudy : undefined;
  return useMemo(() => {
    const discs = study ? discsOf(study, network) : [];
    if (!scenario && discs.length === 0) return null;
    const { failed, degraded } = scenario ?? makeScenario();
    return { failed: downedBy(network, failed), degraded, fates: fates ?? [], discs };
  }, [network, scenario, fates, study]);
}
