import { useMemo } from "react";
import type { Network } from "../../model/network";
import { makeScenario, withGrowthAndBuilds } from "../../model/scenario";
import { useNetwork } from "../app/project";
import { useWhatIf } from "./store";

/** The project's network with the what-if's links built. What has failed stays in it, to be drawn as failed. */
export function useLiveNetwork(): Network {
  const network = useNetwork();
  const built = useWhatIf((state) => state.scenario.built);
  const added = useWhatIf((state) => state.scenario.added);
  return useMemo(() => withGrowthAndBuilds(network, makeScenario({ built, added })), [network, built, added]);
}
