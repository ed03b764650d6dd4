import { InputError } from "../errors";
import { endsLabel } from "../lookup";
import type { Demand, Network, ProtectionClass } from "../network";
import { counted, formatNumber } from "../units";
import { idSource, type Edit } from "./edit";

// Scaling must not leave 110.00000000000001 in a planner's table.
const tidy = (gbps: number) => Number(gbps.toPrecision(12));

export function growthFactor(percentPerYear: number, years: number): number {
  return (1 + percentPerYear / 100) ** years;
}

export function scaledDemands(demands: readonly Demand[], factor: number): Demand[] {
  return demands.map((demand) => ({ ...demand, gbps: tidy(demand.gbps * factor) }));
}

export function scaleTraffic(demands: readonly Demand[], factor: number): Edit {
  const put = scaledDemands(demands, factor);
  if (put.some(({ gbps }) => !(gbps >= 0 && Number.isFinite(gbps))))
    throw new InputError("That factor is out of range.");
  return {
    label: `Scale ${counted(put.length, "demand")} by ${formatNumber(factor)}`,
    change: { demands: { put } },
  };
}

export function setProtection(demands: readonly Demand[], protection: ProtectionClass): Edit {
  const put = demands.flatMap((demand) =>
    demand.protection === protection ? [] : { ...demand, protection },
  );
  return { label: `Set the protection of ${counted(put.length, "demand")}`, change: { demands: { put } } };
}

export interface TrafficCell {
  from: string;
  to: string;
  gbps: number;
}

/**
 * Sets cells of the traffic matrix. Several demands in one cell keep their proportions, and 0 deletes them.
 * Where a pair's two cells are given different values, its demands become one-way.
 */
export function setTrafficCells(network: Network, cells: readonly TrafficCell[]): Edit {
  const keyOf = (from: string, to: string) => JSON.stringify([from, to]);
  const given = new Map(cells.map((cell) => [keyOf(cell.from, cell.to), cell]));
  const present = new Map<string, Demand[]>();
  for (const demand of network.demands)
    for (const key of [keyOf(demand.a, demand.b), keyOf(demand.b, demand.a)])
      if (given.has(key) && !present.get(key)?.push(demand)) present.set(key, [demand]);

  const nextId = idSource(network, "demands");
  const [put, remove]: [Demand[], string[]] = [[], []];
  function fill({ from: a, to: b, gbps }: TrafficCell, demands: Demand[], oneWay: boolean) {
    const total = demands.reduce((sum, demand) => sum + demand.gbps, 0);
    if (gbps === 0) remove.push(...demands.map(({ id }) => id));
    else if (demands.length === 0) put.push({ id: nextId(), a, b, gbps, oneWay, protection: "none" });
    else
      for (const demand of demands)
        put.push({ ...demand, gbps: tidy(gbps * (total > 0 ? demand.gbps / total : 1 / demands.length)) });
  }

  for (const [key, cell] of given) {
    const { from, to } = cell;
    const mirror = given.get(keyOf(to, from));
    given.delete(keyOf(to, from));
    const demands = present.get(key) ?? [];
    const isSymmetric =
      demands.every((demand) => !demand.oneWay) && (mirror?.gbps ?? cell.gbps) === cell.gbps;
    if (isSymmetric) {
      fill(cell, demands, false);
      continue;
    }
    const arcs = demands.flatMap((demand) =>
      demand.oneWay
        ? demand
        : [
            { ...demand, oneWay: true },
            { ...demand, id: nextId(), a: demand.b, b: demand.a, oneWay: true },
          ],
    );
    const backward = arcs.filter(({ a }) => a === to);
    fill(
      cell,
      arcs.filter(({ a }) => a === from),
      true,
    );
    if (mirror) fill(mirror, backward, true);
    else put.push(...backward);
  }
  const label =
    cells.length === 1
      ? `Set traffic ${endsLabel(network, { a: cells[0].from, b: cells[0].to })}`
      : "Set traffic";
  return { label, change: { demands: { remove, put } } };
}
