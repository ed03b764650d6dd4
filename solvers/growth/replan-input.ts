import { growthFactor, scaledDemands } from "../../model/edits/traffic";
import { resolveRequest, type StudyInput } from "../../model/study";
import { rwaDescription, type RwaOptions } from "../rwa/description";
import type { GrowthOptions } from "./description";
import type { Projection } from "./details";

/** The wavelength study of one year's traffic, without the demands that have no route. */
export function replanInput(
  { network, options, seed }: StudyInput<GrowthOptions>,
  { unrouted, grownPlan }: Pick<Projection, "unrouted" | "grownPlan">,
  year: number,
): StudyInput<RwaOptions> {
  const leftOut = new Set(unrouted.map(({ demand }) => demand));
  const routed = network.demands.filter(({ id }) => !leftOut.has(id));
  const setup = resolveRequest(rwaDescription, { study: rwaDescription.id, seed, options: {} });
  return {
    ...setup,
    options: {
      ...(setup.options as RwaOptions),
      objective: "most-traffic",
      channels: grownPlan.channels,
      reach: grownPlan.withinReach,
    },
    network: {
      ...network,
      defaultChannels: grownPlan.defaultChannels ?? network.defaultChannels,
      demands: scaledDemands(routed, growthFactor(options.rate, year)),
    },
  };
}
