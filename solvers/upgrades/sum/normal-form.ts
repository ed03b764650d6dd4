/** The form that the flow methods need: every term is 0 on the empty and the full set, and never below. */
import { slotCount, type CostSum, type Term } from "./cost-sum";

export type TwoGroupCost = (first: number, second: number) => number;

export type NormalTerm = { sites: number[] } & (
  | { kind: "pair"; /** The cost with that member alone. */ alone: [number, number] }
  | { kind: "count" | "table"; costs: number[] }
  | { kind: "two-group"; split: number; cost: TwoGroupCost }
);

export interface NormalForm {
  /** With the terms' linear parts. The last site is a dummy, too costly to be chosen. */
  own: number[];
  terms: NormalTerm[];
  /** By term: its first slot in the original sum. */
  firstSlots: number[];
  /** By slot: what was moved from the term to the site's own cost. */
  linear: Float64Array;
  /** No flow or net cost exceeds this in any phase. */
  magnitude: number;
}

interface Split {
  linear: number[];
  rest?: NormalTerm;
  /** The greatest value of `rest`. */
  peak: number;
}

const greatest = (values: readonly number[]) => values.reduce((most, value) => Math.max(most, value), 0);

export function normalForm(sum: CostSum): NormalForm {
  const dummy = sum.own.length;
  const own = [...sum.own, 1];
  const load = own.map(Math.abs);
  const form = { own, terms: [] as NormalTerm[], firstSlots: [] as number[] };
  const linear = new Float64Array(slotCount(sum));
  let [firstSlot, widestRounded] = [0, 1];
  for (const term of sum.terms) {
    const { rest, peak, linear: moved } = splitTerm(term, dummy);
    term.sites.forEach((site, member) => {
      own[site] += linear[firstSlot + member] = moved[member];
      load[site] += Math.abs(moved[member]) + peak;
    });
    if (rest && peak > 0) {
      form.terms.push(rest);
      form.firstSlots.push(firstSlot);
      if (rest.sites.at(-1) === dummy) load[dummy] = own[dummy] += peak;
      if (rest.kind === "table" || rest.kind === "two-group")
        widestRounded = Math.max(widestRounded, rest.sites.length);
    }
    firstSlot += term.sites.length;
  }
  return { ...form, linear, magnitude: greatest(load) * (2 + widestRounded ** 2 / 4) };
}

function splitTerm(term: Term, dummy: number): Split {
  const { sites } = term;
  if (term.kind === "table") return splitTable(sites, term.costs);
  if (term.kind === "two-group") {
    const { split, each, reward } = term;
    const seconds = sites.length - split;
    return {
      linear: sites.map((_, member) => (member < split ? each[0] - reward * seconds : each[1])),
      rest: { kind: "two-group", sites, split, cost: (first, second) => reward * first * (seconds - second) },
      peak: reward * split * seconds,
    };
  }
  const [, one, two] = term.costs;
  if (sites.length <= 2) return splitTable(sites, sites.length === 1 ? [0, one] : [0, one, one, two]);
  return splitCount(sites, term.costs, dummy);
}

/** Takes off Edmonds's greedy base. */
function splitTable(sites: number[], table: number[]): Split {
  const linear = sites.map((_, member) => table[(2 << member) - 1] - table[(1 << member) - 1]);
  let sums = [0];
  for (const slope of linear) sums = sums.concat(sums.map((total) => total + slope));
  const costs = table.map((cost, mask) => cost - sums[mask]);
  const rest: NormalTerm =
    sites.length === 2
      ? { kind: "pair", sites, alone: [costs[1], costs[2]] }
      : { kind: "table", sites, costs };
  return { linear, rest, peak: greatest(costs) };
}

/**
 * A greedy base would break the symmetry, so one slope comes off every member. Where the mean is not whole, the
 * dummy joins the group, at the greatest price that keeps the term concave and makes it so.
 */
function splitCount(sites: number[], totals: number[], dummy: number): Split {
  const size = sites.length;
  const isWhole = totals[size] % size === 0;
  const slope = isWhole
    ? totals[size] / size
    : Math.floor((2 * totals[size] - totals[size - 1]) / (size + 1));
  const costs = totals.map((total, count) => total - slope * count);
  return {
    linear: sites.map(() => slope),
    rest: {
      kind: "count",
      sites: isWhole ? sites : [...sites, dummy],
      costs: isWhole ? costs : [...costs, 0],
    },
    peak: greatest(costs),
  };
}
