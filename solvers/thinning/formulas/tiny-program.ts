/**
 * A dense dual simplex for linear programs of a few dozen variables and lazily added rows. Pricing solves one for
 * each path that it looks at, and a call into HiGHS costs more than a whole solve here.
 */
const FEASIBLE = 1e-8;
const SMALLEST_PIVOT = 1e-9;

/** Σ values × variables ≥ least. */
interface Inequality {
  variables: readonly number[];
  values: readonly number[];
  least: number;
}

export class TinyProgram {
  /** It only rises, and is a lower bound throughout. */
  objective = 0;
  readonly point: number[] = [];
  private readonly rows: Inequality[] = [];
  /** One direction that leaves each tight row, and the cost of a unit step along it. */
  private readonly edges: number[][] = [];
  private readonly slopes: number[] = [];
  /** The edge is held by no row, costs nothing, and may be followed either way. */
  private readonly loose: boolean[] = [];

  /** Rows added earlier cannot hold it. `lower` is not above 0 unless it equals `upper`. */
  addVariable(cost: number, lower: number, upper: number): number {
    const variable = this.point.length;
    const isLoose = cost === 0 && lower < 0;
    const value = isLoose ? 0 : cost < 0 ? upper : lower;
    for (const edge of this.edges) edge.push(0);
    this.point.push(value);
    this.objective += cost * value;
    if (lower === upper) return variable;
    const edge = this.point.map(() => 0);
    edge[variable] = cost < 0 ? -1 : 1;
    this.edges.push(edge);
    this.slopes.push(Math.abs(cost));
    this.loose.push(isLoose);
    this.addRow([variable], [1], lower, upper);
    return variable;
  }

  addRow(variables: readonly number[], values: readonly number[], lower: number, upper: number): void {
    if (lower > -Infinity) this.rows.push({ variables, values, least: lower });
    if (upper < Infinity) this.rows.push({ variables, values: values.map((value) => -value), least: -upper });
  }

  /** `too-dear`: infeasible, or the objective has reached `cutoff`. */
  solve(cutoff: number): "optimal" | "too-dear" | "stalled" {
    const patience = 100 + 20 * this.point.length;
    for (let pivots = 0; pivots < 10 * patience; pivots++) {
      if (this.objective >= cutoff) return "too-dear";
      // Taking the first violated row rather than the worst breaks cycles.
      const violated = this.violatedRow(pivots > patience);
      if (!violated) return "optimal";
      if (!this.pivot(violated.row, violated.gap)) return "too-dear";
    }
    return "stalled";
  }

  private violatedRow(takesFirst: boolean): { row: Inequality; gap: number } | null {
    let worst: Inequality | null = null;
    let widest = FEASIBLE;
    for (const row of this.rows) {
      const gap = row.least - dot(row, this.point);
      if (gap <= widest) continue;
      worst = row;
      widest = gap;
      if (takesFirst) break;
    }
    return worst && { row: worst, gap: widest };
  }

  private pivot(row: Inequality, gap: number): boolean {
    const { edges, slopes, loose, point } = this;
    const rates = edges.map((edge) => dot(row, edge));
    let chosen = -1;
    let bestRatio = Infinity;
    for (let at = 0; at < edges.length; at++) {
      const rate = loose[at] ? Math.abs(rates[at]) : rates[at];
      if (rate <= SMALLEST_PIVOT) continue;
      const ratio = loose[at] ? -1 : slopes[at] / rate;
      const isTie = Math.abs(ratio - bestRatio) <= 1e-13;
      if (isTie ? rate > Math.abs(rates[chosen]) : ratio < bestRatio) {
        chosen = at;
        bestRatio = ratio;
      }
    }
    if (chosen < 0) return false;
    const edge = edges[chosen];
    for (let at = 0; at < edge.length; at++) {
      edge[at] /= rates[chosen];
      point[at] += gap * edge[at];
    }
    slopes[chosen] = Math.abs(slopes[chosen] / rates[chosen]);
    loose[chosen] = false;
    this.objective += gap * slopes[chosen];
    edges.forEach((other, index) => {
      const rate = rates[index];
      if (index === chosen || rate === 0) return;
      for (let at = 0; at < edge.length; at++) other[at] -= rate * edge[at];
      slopes[index] = Math.max(0, slopes[index] - rate * slopes[chosen]);
    });
    return true;
  }
}

function dot({ variables, values }: Inequality, vector: readonly number[]): number {
  let sum = 0;
  for (let at = 0; at < variables.length; at++) sum += values[at] * vector[variables[at]];
  return sum;
}
