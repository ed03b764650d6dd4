import type { Network } from "../../model/network";
import type { Run } from "../../model/run";

const shown = new WeakMap<Run, Network>();

/** The network that the study saw, with any links that it proposes. */
export function networkOfRun(run: Run): Network {
  const { network, result } = run;
  if (!result.view.extraLinks?.length) return network;
  if (!shown.has(run)) shown.set(run, { ...network, links: [...network.links, ...result.view.extraLinks] });
  return shown.get(run)!;
}
