/** The limits and convex prices of links and stores at a given hour. */
import { byId } from "../../model/lookup";
import type { Backlog } from "./read";
import { TB_PER_GBPS_HOUR } from "./sheets";

/** In TB for a store, and TB per hour for a link. */
export interface Tariff {
  limit: number;
  /** Each is paid on the amount above its threshold. */
  charges: { above: number; price: number }[];
}

const holdsAt = (hour: number) => (row: { start: number; end?: number }) =>
  row.start <= hour && hour < (row.end ?? Infinity);

export function linkTariff(backlog: Backlog, link: string, hour: number): Tariff {
  const windows = backlog.windows.filter(holdsAt(hour)).filter(({ links }) => links.includes(link));
  const surcharges = backlog.surcharges.filter(holdsAt(hour)).filter(({ links }) => links.includes(link));
  const gbps =
    windows.length > 0
      ? Math.min(...windows.map((window) => window.gbps))
      : backlog.usualGbps(byId(backlog.links).get(link)!);
  return {
    limit: gbps * TB_PER_GBPS_HOUR,
    charges: [
      { above: 0, price: backlog.linkPrice },
      ...surcharges.map(({ above, price }) => ({ above: above * TB_PER_GBPS_HOUR, price })),
    ],
  };
}

export function storeTariff({ stores }: Backlog, site: string, hour: number): Tariff {
  const rows = stores.filter((row) => row.site === site).filter(holdsAt(hour));
  return { limit: Math.min(...rows.map(({ most }) => most ?? Infinity)), charges: rows };
}

export const chargeFor = ({ charges }: Tariff, amount: number): number =>
  charges.reduce((sum, { above, price }) => sum + price * Math.max(0, amount - above), 0);

/** The mean charge while the amount moves evenly from `one` to `other`. */
export function meanCharge({ charges }: Tariff, one: number, other: number): number {
  const [low, high] = one < other ? [one, other] : [other, one];
  return charges.reduce((sum, { above, price }) => {
    if (above >= high) return sum;
    return sum + price * (above <= low ? (low + high) / 2 - above : (high - above) ** 2 / (2 * (high - low)));
  }, 0);
}

/** The stretches from 0 to `limit` in which the price of one more unit is constant. */
export function tiersOf({ charges }: Tariff, limit: number): { width: number; price: number }[] {
  const starts = [...new Set([0, ...charges.map(({ above }) => above).filter((above) => above < limit)])];
  return starts
    .sort((a, b) => a - b)
    .map((start, tier) => ({
      width: (starts[tier + 1] ?? limit) - start,
      price: charges.reduce((sum, { above, price }) => sum + (above <= start ? price : 0), 0),
    }));
}
