/**
 * Checks every method's result from the raw sheets, in exact fractions. Only the linear program is allowed any
 * rounding. The bound is worked out afresh from the prices, by weak duality.
 */
import { costOf } from "../../../model/network";
import { rowsOf } from "../../../model/sheet";
import type { Check, Solution } from "../../../model/study";
import { SINKS_SHEET } from "../../feeds/sheets";
import { spareChannels } from "../../spare-channels";
import type { Amount, Delivery, DeliveryDetails, SiteAmount } from "../details";
import {
  add,
  decimal,
  fractionOf,
  less,
  max,
  min,
  mul,
  ONE,
  rational,
  sub,
  toNumber,
  ZERO,
  type Rational,
} from "../gains/fractions";
import type { DeliveryInput } from "../problem";
import { RATIOS_SHEET } from "../sheets";
import { SupplyCaps } from "./supply";

const ROUNDING = 1e-6;
const PERCENT = rational(1, 100);

const keyOf = (link: string, forward: boolean) => `${forward ? "forward" : "backward"} on link ${link}`;

const isAbout = (a: number | null, b: number | null) =>
  a === null || b === null ? a === b : Math.abs(a - b) <= 1e-12 * (1 + Math.abs(b));

function directionsOf({ network, options, basis }: DeliveryInput) {
  const percents = new Map(rowsOf(network, RATIOS_SHEET).map(({ link, percent }) => [link, percent]));
  const spareOf = spareChannels(network, basis);
  const directions = new Map<
    string,
    { from: string; to: string; gain: Rational; cost: Rational; room: number }
  >();
  for (const link of network.links) {
    if (link.candidate) continue;
    const percent = percents.get(link.id);
    const gain =
      percent === undefined ? sub(ONE, mul(decimal(options.loss), PERCENT)) : mul(decimal(percent), PERCENT);
    const terms = { gain, cost: decimal(costOf(link)), room: spareOf(link) };
    directions.set(keyOf(link.id, true), { ...terms, from: link.a, to: link.b });
    if (!link.oneWay) directions.set(keyOf(link.id, false), { ...terms, from: link.b, to: link.a });
  }
  return directions;
}

class Audit {
  readonly problems: string[] = [];
  private readonly directions;
  private readonly caps;
  private readonly needs = new Map<string, number>();

  /** With `countsShortfall`, each channel that a site goes without costs 1, and nothing else costs anything. */
  constructor(
    private readonly input: DeliveryInput,
    private readonly allowsRounding: boolean,
    private readonly countsShortfall: boolean,
  ) {
    this.directions = directionsOf(input);
    this.caps = new SupplyCaps(input.network);
    for (const { site, channels } of rowsOf(input.network, SINKS_SHEET))
      this.needs.set(site, (this.needs.get(site) ?? 0) + channels);
  }

  readonly exceeds = (a: Rational, b: Rational): boolean =>
    less(b, a) && (!this.allowsRounding || toNumber(sub(a, b)) > ROUNDING * (1 + Math.abs(toNumber(b))));

  read(amount: Amount): Rational {
    const value = fractionOf(amount);
    if (!value) this.problems.push(`"${amount}" is not a number.`);
    return value ?? ZERO;
  }

  /** The value of the delivery, worked out afresh. */
  valueOf({ sent, supplied, short }: Delivery): Rational {
    const [entering, leaving] = [new Map<string, Rational>(), new Map<string, Rational>()];
    const count = (sums: Map<string, Rational>, site: string, amount: Rational) =>
      sums.set(site, add(sums.get(site) ?? ZERO, amount));
    let [cost, shortfall] = [ZERO, ZERO];
    const loads = sent.map(({ link, forward, amount }) => ({ site: keyOf(link, forward), amount }));
    for (const [key, amount] of this.amountsOf(loads)) {
      const direction = this.directions.get(key);
      if (!direction) this.problems.push(`Nothing can be sent ${key}.`);
      else {
        if (this.exceeds(amount, rational(direction.room))) this.problems.push(`Too much is sent ${key}.`);
        count(leaving, direction.from, amount);
        count(entering, direction.to, mul(amount, direction.gain));
        cost = add(cost, mul(amount, direction.cost));
      }
    }
    const supplies = this.amountsOf(supplied);
    for (const [site, amount] of supplies) {
      if (!this.caps.prices.has(site)) this.problems.push(`${site} is not a data centre.`);
      count(entering, site, amount);
      cost = add(cost, mul(amount, decimal(this.caps.prices.get(site) ?? 0)));
    }
    this.problems.push(...this.caps.problemsOf(supplies, this.exceeds));
    for (const [site, amount] of this.amountsOf(short)) {
      if (!this.countsShortfall || this.exceeds(amount, rational(this.needs.get(site) ?? 0)))
        this.problems.push(`${site} cannot go short by so much.`);
      count(entering, site, amount);
      shortfall = add(shortfall, amount);
    }
    for (const { id } of this.input.network.sites) {
      const arrives = entering.get(id) ?? ZERO;
      const used = add(leaving.get(id) ?? ZERO, rational(this.needs.get(id) ?? 0));
      if (this.exceeds(arrives, used) || this.exceeds(used, arrives))
        this.problems.push(`What reaches ${id} is not what it needs and sends on.`);
    }
    return this.countsShortfall ? shortfall : cost;
  }

  /** What the needs are worth at these prices, less the most that links and data centres could earn at them. */
  boundAt(listed: SiteAmount[]): Rational {
    const prices = new Map(listed.map(({ site, amount }) => [site, this.read(amount)]));
    const priceAt = (site: string) => prices.get(site) ?? ZERO;
    const charged = (cost: Rational) => (this.countsShortfall ? ZERO : cost);
    let [bound, mostUseful] = [ZERO, 0];
    for (const [site, need] of this.needs) {
      bound = add(bound, mul(rational(need), this.countsShortfall ? min(ONE, priceAt(site)) : priceAt(site)));
      mostUseful += need;
    }
    for (const { from, to, gain, cost, room } of this.directions.values()) {
      const margin = sub(mul(gain, priceAt(to)), add(priceAt(from), charged(cost)));
      if (margin.num > 0n) bound = sub(bound, mul(margin, rational(room)));
      mostUseful += room;
    }
    const margins = new Map(
      [...this.caps.prices].map(([site, price]) => [site, sub(priceAt(site), charged(decimal(price)))]),
    );
    for (const [site, amount] of this.caps.mostProfitable(margins, mostUseful))
      bound = sub(bound, mul(margins.get(site)!, rational(amount)));
    return max(ZERO, bound);
  }

  private amountsOf(listed: SiteAmount[]): Map<string, Rational> {
    const amounts = new Map(listed.map(({ site, amount }) => [site, this.read(amount)]));
    if (amounts.size < listed.length) this.problems.push("An amount is listed twice.");
    for (const [key, { num }] of amounts)
      if (num < 0n) this.problems.push(`The amount for ${key} is negative.`);
    return amounts;
  }
}

export function checkDelivery(input: DeliveryInput, solution: Solution<DeliveryDetails>): Check {
  const { status, details } = solution;
  const { delivery } = details;
  if (!delivery) {
    const passed = status === "unknown" && solution.objective === null && solution.bound === null;
    return { passed, problems: passed ? [] : ["The result claims something, but has no delivery."] };
  }
  const isShort = status === "infeasible";
  const audit = new Audit(input, details.method === "lp", isShort);
  const { problems, exceeds } = audit;
  const [value, stated] = [audit.valueOf(delivery), audit.read(delivery.value)];
  if (exceeds(value, stated) || exceeds(stated, value))
    problems.push(`The delivery comes to ${toNumber(value)}, not ${toNumber(stated)}.`);
  const proven = delivery.proof ? audit.boundAt(delivery.proof.prices) : ZERO;
  const bound = delivery.proof && audit.read(delivery.proof.bound);
  if (bound && exceeds(bound, proven))
    problems.push(`The prices prove a bound of ${toNumber(proven)}, not ${toNumber(bound)}.`);
  if (status === "optimal" && exceeds(value, proven))
    problems.push("The prices do not prove the result best.");
  if (isShort && (proven.num === 0n || !bound)) problems.push("The prices do not prove a shortfall.");
  const expected = isShort ? [null, null] : [toNumber(stated), bound && toNumber(bound)];
  if (!isAbout(solution.objective, expected[0]) || !isAbout(solution.bound, expected[1]))
    problems.push("The cost or the bound is not the delivery's.");
  return { passed: problems.length === 0, problems };
}
