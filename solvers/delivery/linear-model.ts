/** The delivery problem as rows and columns. */
import type { DeliveryProblem } from "./problem";

export type Goal = "cost" | "shortfall";

/** From 0 to `upper`, with its entries by row. */
export interface Variable {
  cost: number;
  upper: number;
  indices: number[];
  values: number[];
}

export interface LinearModel {
  /** Each site's balance, then the caps. */
  rows: { lower?: number; upper: number }[];
  /** Hops, supplies and shortfalls, then the excesses of the caps on any few. */
  columns: Variable[];
}

export function linearModel(problem: DeliveryProblem, goal: Goal): LinearModel {
  const { sites, siteIndex, hops, sources, sinks, groups, anyMost, mostUseful } = problem;
  const weight = goal === "cost" ? 1 : 0;
  const at = (site: string) => ({ indices: [siteIndex.get(site)!], values: [1] });
  const needs = new Map(sinks.map(({ site, channels }) => [site, channels]));
  const rows: LinearModel["rows"] = sites.map((site) => ({
    lower: needs.get(site) ?? 0,
    upper: needs.get(site) ?? 0,
  }));
  const supplies = sources.map(({ site, most, price }) => ({
    cost: weight * price,
    upper: Math.min(most, mostUseful),
    ...at(site),
  }));
  const columns = [
    ...hops.map(({ from, to, gain, cost, capacity }) => ({
      cost: weight * cost,
      upper: capacity,
      indices: [from, to],
      values: [-1, gain],
    })),
    ...supplies,
    ...sinks.map(({ site, channels }) => ({ cost: 1 - weight, upper: (1 - weight) * channels, ...at(site) })),
  ];

  function addCap(members: readonly Variable[], upper: number): number {
    for (const { indices, values } of members) {
      indices.push(rows.length);
      values.push(1);
    }
    return rows.push({ upper }) - 1;
  }

  for (const { members, most } of groups)
    addCap(
      members.map((member) => supplies[member]),
      most,
    );
  // Any k supply at most base + rise · k, for every k, just when their excesses over `rise` sum to at most `base`.
  for (const [rise, base] of straightPieces(anyMost ?? [])) {
    const excesses = supplies.map((supply) => ({
      cost: 0,
      upper: base,
      indices: [addCap([supply], rise)],
      values: [-1],
    }));
    addCap(excesses, base);
    for (const excess of excesses) columns.push(excess);
  }
  return { rows, columns };
}

/** By rise, the base of each line of which a concave cap is the least. */
function straightPieces(anyMost: readonly number[]): Map<number, number> {
  const pieces = new Map<number, number>();
  for (let count = 1; count < anyMost.length; count++) {
    const rise = anyMost[count] - anyMost[count - 1];
    pieces.set(rise, anyMost[count] - rise * count);
  }
  return pieces;
}

/** How far below the cost the duals' bound may lie. It matters where costs differ by many powers of ten. */
export function doubtOf(
  { rows, columns }: LinearModel,
  amounts: ArrayLike<number>,
  duals: readonly number[],
): number {
  let doubt = 0;
  columns.forEach(({ cost, upper, indices, values }, column) => {
    let [margin, size] = [-cost, 0];
    indices.forEach((row, entry) => {
      const worth = values[entry] * (rows[row].lower === undefined ? Math.min(0, duals[row]) : duals[row]);
      margin += worth;
      size += Math.abs(worth);
    });
    const rounding = 4 * Number.EPSILON * size * upper;
    doubt += margin * (margin > 0 ? upper - amounts[column] : -amounts[column]) + rounding;
  });
  return doubt;
}
