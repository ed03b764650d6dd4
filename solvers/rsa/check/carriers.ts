/** Checks each carrier's route, modes, signal, regenerators and slots, and that pins are kept. */
import { bandStartGhz, SLOT_GHZ, type Carrier, type FlexPlan, slotsOf } from "../../../model/flex-plan";
import { groupBy } from "../../../model/group-by";
import { indexById, type Demand, type Pin } from "../../../model/network";
import { segmentProblems } from "../../optics/check";
import type { Hop } from "../../rwa/check/fibre-map";
import { inspectCircuit } from "../../rwa/check/lightpaths";
import type { SpectrumMap } from "./spectrum-map";

export interface Tally {
  /** By demand id. */
  gbps: Map<string, number>;
  cost: number;
  slotsUsed: number;
  /** By hop. */
  bands: { first: number; end: number; demand: string }[][];
}

export interface Usage {
  all: Tally;
  pinned: Tally;
}

const nameOf = ({ demand, carrier, role }: Carrier) => `Demand ${demand}, carrier ${carrier} (${role})`;

export function checkCarriers(
  plan: FlexPlan,
  spectrum: SpectrumMap,
  needOf: (demand: Demand) => number,
  problems: string[],
): Usage {
  const { network, map, reach, options } = spectrum;
  const tally = (): Tally => ({ gbps: new Map(), cost: 0, slotsUsed: 0, bands: map.hops.map(() => []) });
  const usage = { all: tally(), pinned: tally() };
  const demands = indexById(network.demands);
  const modes = new Map(reach.modes.map((mode) => [mode.name, mode]));
  const signalProblems = { flex: segmentProblems(network), fixed: segmentProblems(network, "fixed") };
  const keptPins = new Set<Pin>();

  function checkSegments(carrier: Carrier, demand: Demand, route: readonly Hop[]): void {
    const fail = (problem: string) => problems.push(`${nameOf(carrier)}: ${problem}.`);
    const { segments, gbps, role } = carrier;
    const pin = demand.pinned?.find((pin) => pin.circuit === carrier.carrier && pin.role === role);
    const tallies = pin ? [usage.all, usage.pinned] : [usage.all];
    const allowed = Math.min(needOf(demand), segments.length > 1 ? spectrum.regeneratorsOn(route) : 0);
    if (pin && isKept(pin, carrier, spectrum)) keptPins.add(pin);
    if (!pin && segments.length - 1 > allowed + options.regenerators)
      fail("it has more regenerators than it needs");
    if (!(gbps > 0)) fail("it carries no traffic");
    if (pin && gbps > network.channelGbps) fail("it is pinned, but carries more than one circuit");
    let done = 0;
    segments.forEach(({ links, mode: name, firstSlot, slots }, index) => {
      const hops = route.slice(done, (done += links.length));
      const mode = modes.get(name);
      if (!mode) return void fail(`there is no mode "${name}"`);
      if (hops.length === 0) return void fail("a segment has no links");
      if (name !== segments[0].mode) fail("it changes its mode on the way");
      if (gbps > mode.gbps * (1 + 1e-9)) fail(`it carries more than the rate of ${name}`);
      if (pin ? slots < mode.slots : slots !== mode.slots)
        fail(`${name} takes ${mode.slots} slots, not ${slots}`);
      if (!Number.isInteger(firstSlot) || firstSlot < 0) fail(`there is no slot ${firstSlot}`);
      if (index > 0 && !reach.mayRegenerate[hops[0].from])
        fail(`no regenerator may stand at site ${network.sites[hops[0].from].id}`);
      const signalProblem = signalProblems[pin ? "fixed" : "flex"](links, name);
      if (signalProblem) fail(signalProblem);
      const band = { first: firstSlot, end: firstSlot + slots, demand: demand.id };
      for (const { link, channels } of hops)
        if (band.end > Math.min(channels, slotsOf(link, network, plan)))
          fail(`link ${link.id} does not offer slot ${band.end - 1}`);
      for (const counts of tallies) {
        for (const hop of hops)
          for (const way of demand.oneWay ? [hop] : [hop, hop.back!]) counts.bands[way.id].push(band);
        counts.cost += index === 0 ? 2 * mode.price : reach.regeneratorPrice(mode);
        counts.slotsUsed = Math.max(counts.slotsUsed, band.end);
      }
    });
    if (role === "working")
      for (const counts of tallies) counts.gbps.set(demand.id, (counts.gbps.get(demand.id) ?? 0) + gbps);
  }

  for (const together of groupBy(plan.carriers, ({ demand, carrier }) => `${carrier} ${demand}`).values()) {
    const demand = demands.get(together[0].demand);
    if (!demand) {
      problems.push(`${nameOf(together[0])}: there is no such demand.`);
      continue;
    }
    if (together.some(({ gbps }) => gbps !== together[0].gbps))
      problems.push(`${nameOf(together[0])}: the working and protection carriers differ in traffic.`);
    // As lightpaths on no channel, their routes obey the same rules as on the fixed grid.
    const lightpaths = together.map(({ role, segments }) => ({
      demand: demand.id,
      circuit: 0,
      role,
      links: segments.flatMap(({ links }) => links),
      channel: -1,
    }));
    const faults: string[] = [];
    const hops = inspectCircuit({ ...demand, gbps: 1 }, lightpaths, map, spectrum.separation, faults);
    problems.push(...faults.map((fault) => fault.replace("circuit 0", `carrier ${together[0].carrier}`)));
    if (faults.length > 0) continue;
    together.forEach((carrier, index) => {
      const ways = hops.filter(({ lightpath }) => lightpath === lightpaths[index]).map(({ hop }) => hop);
      checkSegments(carrier, demand, demand.oneWay ? ways : ways.filter((_, way) => way % 2 === 0));
    });
  }

  for (const { id, pinned = [] } of network.demands)
    for (const pin of pinned)
      if (!keptPins.has(pin))
        problems.push(`Demand ${id}: pinned circuit ${pin.circuit} (${pin.role}) is not kept.`);
  for (const hop of map.hops) {
    const bands = usage.all.bands[hop.id].sort((one, other) => one.first - other.first);
    bands.forEach(({ first, demand }, index) => {
      if (index > 0 && first < bands[index - 1].end)
        problems.push(
          `Demands ${bands[index - 1].demand} and ${demand} both take slot ${first} of link ${hop.link.id}.`,
        );
    });
  }
  return usage;
}

/** On its links, and in the fewest slots that hold its channel's frequencies. */
function isKept(pin: Pin, { segments }: Carrier, { network }: SpectrumMap): boolean {
  const centreGhz = 1000 * network.firstChannelThz + pin.channel * network.channelSpacingGhz;
  const isSnug = (spareGhz: number) => spareGhz > -1e-3 && spareGhz < SLOT_GHZ - 1e-3;
  return (
    JSON.stringify(segments.flatMap(({ links }) => links)) === JSON.stringify(pin.links) &&
    segments.every(({ firstSlot, slots }) => {
      const lowGhz = bandStartGhz(network) + firstSlot * SLOT_GHZ;
      const half = network.channelSpacingGhz / 2;
      return isSnug(centreGhz - half - lowGhz) && isSnug(lowGhz + slots * SLOT_GHZ - centreGhz - half);
    })
  );
}
