import type { Demand } from "../../model/network";

/** The largest demands, largest first, without sorting them all. */
export function largestDemands(demands: readonly Demand[], count: number): Demand[] {
  const sizes = Float64Array.from(demands, (demand) => demand.gbps).sort();
  const threshold = sizes.at(-count) ?? 0;
  const larger = demands.filter((demand) => demand.gbps > threshold).sort((x, y) => y.gbps - x.gbps);
  return [
    ...larger,
    ...demands.filter((demand) => demand.gbps === threshold).slice(0, count - larger.length),
  ];
}
