/** Works out which lightpaths the plan was not allowed to move, and checks that it did not. */
import { indexById } from "../../../model/network";
import type { Lightpath, Plan } from "../../../model/plan";
import type { FibreMap } from "./fibre-map";
import { byCircuit, inspectCircuit } from "./lightpaths";
import type { Separation } from "./separation";

export interface Immovable {
  /** By demand id. */
  circuits: Map<string, number>;
  /** By hop: the channels they hold. */
  channels: Set<number>[];
  /** One more than the highest of those. */
  width: number;
  /** Of the earlier plan's lightpaths: those still valid. */
  kept: Lightpath[];
}

export const whereIs = ({ demand, channel, links }: Lightpath): string =>
  JSON.stringify([links, channel, demand]);

export function checkImmovable(
  lightpaths: readonly Lightpath[],
  earlier: Plan | undefined,
  map: FibreMap,
  separation: Separation,
  problems: string[],
): Immovable {
  const demands = indexById(map.network.demands);
  const pins = map.network.demands.flatMap(({ id, pinned = [] }) =>
    pinned.map((pin) => ({ ...pin, demand: id })),
  );
  const result: Immovable = {
    circuits: new Map(),
    channels: map.hops.map(() => new Set()),
    width: 0,
    kept: [],
  };
  if (pins.length === 0 && !earlier) return result;
  const exactly = (lightpath: Lightpath) => `${lightpath.circuit} ${lightpath.role} ${whereIs(lightpath)}`;
  const planned = new Set(lightpaths.map(exactly));
  const numbered = new Set<string>();

  const hold = (circuit: Lightpath[], how: "pinned" | "kept"): boolean => {
    const { demand: id, circuit: number } = circuit[0];
    const demand = demands.get(id);
    if (!demand || numbered.has(`${number} ${id}`)) return false;
    const faults: string[] = [];
    const cells = inspectCircuit(demand, circuit, map, separation, faults);
    if (
      faults.length > 0 ||
      cells.some(({ hop, lightpath }) => result.channels[hop.id].has(lightpath.channel))
    )
      return false;
    for (const { hop, lightpath } of cells) {
      result.channels[hop.id].add(lightpath.channel);
      result.width = Math.max(result.width, lightpath.channel + 1);
    }
    numbered.add(`${number} ${id}`);
    result.circuits.set(id, (result.circuits.get(id) ?? 0) + 1);
    if (!circuit.every((lightpath) => planned.has(exactly(lightpath))))
      problems.push(`Demand ${id}, circuit ${number} is ${how}, but the plan moves or drops it.`);
    return true;
  };

  for (const circuit of byCircuit(pins))
    if (!hold(circuit, "pinned"))
      problems.push(`Demand ${circuit[0].demand} has a pin that no plan can honour.`);
  const pinned = new Set(pins.map(whereIs));
  for (const circuit of byCircuit(earlier?.lightpaths ?? []))
    if (circuit.every((lightpath) => pinned.has(whereIs(lightpath))) || hold(circuit, "kept"))
      result.kept.push(...circuit);
  return result;
}
