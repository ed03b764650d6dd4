/** The least that a mode pays to get from one site to each other, by correcting labels until none improves. */
import type { Demand } from "../../../model/network";
import type { Mode } from "../../optics/reach";
import type { Hop } from "../../rwa/check/fibre-map";
import type { SpectrumMap } from "./spectrum-map";

interface Arrival {
  site: number;
  paid: number;
  regenerators: number;
  strain: number;
  isOutdone: boolean;
}

export interface Tariff {
  /** For one slot in one direction. */
  slot(hop: Hop): number;
  regenerator: number;
  mostRegenerators: number;
}

/** By site. Walks may revisit sites, and ignore all that the demand asks but its direction. */
export function arrivalsFrom(demand: Demand, mode: Mode, tariff: Tariff, spectrum: SpectrumMap): Arrival[][] {
  const { map, reach } = spectrum;
  const fronts = map.leaving.map((): Arrival[] => []);
  const queue: Arrival[] = [];
  const isAsGood = (one: Arrival, other: Arrival) =>
    one.paid <= other.paid && one.regenerators <= other.regenerators && one.strain <= other.strain;
  const arrive = (site: number, paid: number, regenerators: number, strain: number) => {
    const arrival = { site, paid, regenerators, strain, isOutdone: false };
    if (strain > 1 || fronts[site].some((known) => isAsGood(known, arrival))) return;
    fronts[site] = fronts[site].filter((known) => !(known.isOutdone = isAsGood(arrival, known)));
    fronts[site].push(arrival);
    queue.push(arrival);
  };
  arrive(map.site(demand.a), 0, 0, 0);
  for (const { site, paid, regenerators, strain, isOutdone } of queue) {
    if (isOutdone) continue;
    if (reach.mayRegenerate[site] && regenerators < tariff.mostRegenerators)
      arrive(site, paid + tariff.regenerator, regenerators + 1, 0);
    for (const hop of map.leaving[site]) {
      if (hop.channels === 0 || !(demand.oneWay || hop.back)) continue;
      const slot = tariff.slot(hop) + (demand.oneWay ? 0 : tariff.slot(hop.back!));
      arrive(hop.to, paid + mode.slots * slot, regenerators, strain + spectrum.strain(mode, hop));
    }
  }
  return fronts;
}

export const startOf = ({ a, oneWay }: Demand) => `${oneWay} ${a}`;
