/** The caps on supply, straight from the sheets. */
import type { Network } from "../../../model/network";
import { rowsOf } from "../../../model/sheet";
import { ANY_CAPS_SHEET, GROUP_CAPS_SHEET, SOURCES_SHEET } from "../../feeds/sheets";
import { add, less, rational, sub, ZERO, type Rational } from "../gains/fractions";

const falling = (a: Rational, b: Rational) => Math.sign(Number(sub(b, a).num));

export class SupplyCaps {
  readonly prices: Map<string, number>;
  private readonly caps: { sites: Set<string>; most: number; place: string }[];
  /** Entry k caps any k + 1. Empty if there are no such caps. */
  private readonly anyMost: number[];

  constructor(network: Network) {
    const sources = rowsOf(network, SOURCES_SHEET);
    this.prices = new Map(sources.map(({ site, price }) => [site, price]));
    this.caps = [
      ...sources.flatMap(({ site, most, place }) =>
        most === undefined ? [] : { sites: new Set([site]), most, place },
      ),
      ...rowsOf(network, GROUP_CAPS_SHEET).map((row) => ({ ...row, sites: new Set(row.sites) })),
    ];
    const most = rowsOf(network, ANY_CAPS_SHEET)
      .sort((a, b) => a.count - b.count)
      .map((row) => row.most);
    while (most.length > 0 && most.length < sources.length) most.push(2 * most.at(-1)! - (most.at(-2) ?? 0));
    this.anyMost = most;
  }

  problemsOf(supplied: Map<string, Rational>, exceeds: (a: Rational, b: Rational) => boolean): string[] {
    const problems: string[] = [];
    for (const { sites, most, place } of this.caps) {
      const sum = [...sites].reduce((total, site) => add(total, supplied.get(site) ?? ZERO), ZERO);
      if (exceeds(sum, rational(most))) problems.push(`${place}: the cap of ${most} is exceeded.`);
    }
    let largest = ZERO;
    [...supplied.values()].sort(falling).forEach((amount, rank) => {
      largest = add(largest, amount);
      if (rank < this.anyMost.length && exceeds(largest, rational(this.anyMost[rank])))
        problems.push(`The cap on any ${rank + 1} is exceeded.`);
    });
    return problems;
  }

  /** The supplies, of at most `total`, that earn most at these margins. Greed is exact for these kinds of cap. */
  mostProfitable(margins: Map<string, Rational>, total: number): Map<string, number> {
    const rooms = new Map(this.caps.map((cap) => [cap, cap.most]));
    const [supplies, largest] = [new Map<string, number>(), [] as number[]];
    const gainers = [...margins].filter(([, margin]) => less(ZERO, margin));
    for (const [site] of gainers.sort((a, b) => falling(a[1], b[1]))) {
      const holding = this.caps.filter(({ sites }) => sites.has(site));
      let amount = holding.reduce((least, cap) => Math.min(least, rooms.get(cap)!), total);
      for (let others = 0, sum = 0; others <= largest.length && others < this.anyMost.length; others++) {
        amount = Math.min(amount, this.anyMost[others] - sum);
        sum += largest[others];
      }
      if (amount === 0) continue;
      for (const cap of holding) rooms.set(cap, rooms.get(cap)! - amount);
      total -= amount;
      supplies.set(site, amount);
      largest.splice(largest.findLastIndex((other) => other >= amount) + 1, 0, amount);
    }
    return supplies;
  }
}
