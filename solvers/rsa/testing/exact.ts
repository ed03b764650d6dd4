/** The best plan of a tiny network with `MODES`, by trying every route, mode, regenerator site and slot. */
import type { Demand, Network } from "../../../model/network";
import { latencyMsOf } from "../../../model/units";
import { allRoutings, type Walk } from "../../testing/enumerate";
import type { Goal } from "../description";
import { MODES } from "./run";

const MAX_PLACEMENTS = 20_000;

interface Way {
  gbps: number;
  price: number;
  regenerators: number;
  segments: { fibres: string[]; slots: number }[];
}

export interface Rules {
  slots: number;
  regeneratorSites: string[];
  /** In transceivers. */
  regeneratorPrice: number;
  extra: number;
}

function waysAlong({ links, sites }: Walk, demand: Demand, rules: Rules): Way[] {
  return MODES.flatMap(({ gbps, widthGhz, reachKm, price }) => {
    const from = (start: number): Way["segments"][] =>
      start === links.length
        ? [[]]
        : links.flatMap((_, last) => {
            const part = links.slice(start, last + 1);
            const mayEnd = last + 1 === links.length || rules.regeneratorSites.includes(sites[last + 1]);
            if (last < start || !mayEnd || part.reduce((km, link) => km + link.lengthKm!, 0) > reachKm)
              return [];
            const fibres = part.flatMap(({ id, a, b }, hop) =>
              (demand.oneWay ? [sites[start + hop]] : [a, b]).map((site) => `${id} ${site}`),
            );
            return from(last + 1).map((rest) => [{ fibres, slots: widthGhz / 12.5 }, ...rest]);
          });
    return from(0).map((segments) => {
      const regenerators = segments.length - 1;
      return { gbps, price: price * (2 + regenerators * rules.regeneratorPrice), regenerators, segments };
    });
  });
}

function waysOf(network: Network, demand: Demand, rules: Rules): Omit<Way, "regenerators">[] {
  const isAllowed = ({ links, sites }: Walk) =>
    links.reduce((ms, link) => ms + latencyMsOf(link), 0) <= (demand.maxLatencyMs ?? Infinity) &&
    !demand.avoidSites?.some((site) => sites.includes(site));
  const passes = ({ sites }: Walk) => (demand.viaSites ?? []).every((site) => sites.includes(site));
  const routings = allRoutings(network, demand)
    .filter((walks) => walks.every(isAllowed) && walks.some(passes))
    .map((walks) => walks.map((walk) => waysAlong(walk, demand, rules)));
  const fewest = (ways: Way[]) => Math.min(...ways.map(({ regenerators }) => regenerators));
  const need = Math.min(...routings.map((routes) => Math.max(...routes.map(fewest))));
  return routings.flatMap((routes) => {
    const [working, protection] = routes.map((ways) =>
      ways.filter(({ regenerators }) => regenerators <= Math.min(need, fewest(ways)) + rules.extra),
    );
    return working.flatMap((one) =>
      (protection ?? [{ gbps: Infinity, price: 0, segments: [] }]).map((other) => ({
        gbps: Math.min(one.gbps, other.gbps),
        price: one.price + other.price,
        segments: [...one.segments, ...other.segments],
      })),
    );
  });
}

/** Demands without any way are left out. `Infinity` if the rest must all fit and do not; null if there is too much to try. */
export function exactBest(
  network: Network,
  goal: Goal,
  rules: Rules,
): { best: number | null; unroutable: string[] } {
  const all = network.demands.map((demand) => ({ demand, ways: waysOf(network, demand, rules) }));
  const open = all.filter(({ ways }) => ways.length > 0);
  const taken = new Map<string, number>();
  // The score is the traffic lost, the width or the cost; each only grows along the way.
  let least = Infinity;
  let placements = 0;
  const serve = (index: number, left: number, firstWay: number, score: number): void => {
    if (score >= least || placements > MAX_PLACEMENTS) return;
    if (index === open.length) return void (least = score);
    const next = (added: number) => serve(index + 1, open[index + 1]?.demand.gbps, 0, score + added);
    if (left <= 0) return next(0);
    open[index].ways.forEach(({ gbps, price, segments }, way) => {
      const place = (part: number, sofar: number): void => {
        if (part === segments.length) return serve(index, left - gbps, way, sofar);
        placements++;
        const { fibres, slots } = segments[part];
        for (let first = 0; first + slots <= rules.slots && sofar < least; first++) {
          const mask = ((1 << slots) - 1) << first;
          if (fibres.some((fibre) => (taken.get(fibre) ?? 0) & mask)) continue;
          for (const fibre of fibres) taken.set(fibre, (taken.get(fibre) ?? 0) ^ mask);
          place(part + 1, goal === "least-spectrum" ? Math.max(sofar, first + slots) : sofar);
          for (const fibre of fibres) taken.set(fibre, taken.get(fibre)! ^ mask);
        }
      };
      if (way >= firstWay) place(0, score + (goal === "least-cost" ? price : 0));
    });
    if (goal === "most-traffic") next(left);
  };
  serve(0, open[0]?.demand.gbps, 0, 0);
  const best =
    goal === "most-traffic" ? open.reduce((sum, { demand }) => sum + demand.gbps, 0) - least : least;
  return {
    best: placements > MAX_PLACEMENTS ? null : best,
    unroutable: all.filter(({ ways }) => ways.length === 0).map(({ demand }) => demand.id),
  };
}
