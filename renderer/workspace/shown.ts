import type { Network } from "../../model/network";
import type { Run } from "../../model/run";
import { useNetwork } from "../app/project";
import { usePlan } from "../plan/store";
import { useWorkspace, type SectionId } from "./store";

/** The run that the map and the inspector are showing, if any. */
export function useShownRun(): Run | undefined {
  const inPlan = useWorkspace((state) => state.section === "plan");
  const run = usePlan((state) => state.run);
  return inPlan ? run : undefined;
}

/** A run's network is history, so editing belongs to the sections that show the project's own. */
export function isEditable(section: SectionId): boolean {
  return section === "network" || section === "traffic";
}

/** A run is shown on the network as it was then; otherwise this is the project's network. */
export function useShownNetwork(): Network {
  const network = useNetwork();
  return useShownRun()?.network ?? network;
}
