import type { Link, Settings } from "./network";

/** Light in silica, group index 1.468. */
export const FIBRE_MS_PER_KM = 0.004897;
export const AIR_MS_PER_KM = 0.003337;

/** One-way propagation delay. A link with no length adds none. */
export function latencyMsOf(link: Link): number {
  return (link.lengthKm ?? 0) * ((link.medium ?? "fibre") === "fibre" ? FIBRE_MS_PER_KM : AIR_MS_PER_KM);
}

export const TRAFFIC_UNITS = ["bps", "kbps", "mbps", "gbps", "tbps", "channels"] as const;
export type TrafficUnit = (typeof TRAFFIC_UNITS)[number];

export const TRAFFIC_UNIT_LABELS: Record<TrafficUnit, string> = {
  bps: "bit/s",
  kbps: "kb/s",
  mbps: "Mb/s",
  gbps: "Gb/s",
  tbps: "Tb/s",
  channels: "channels",
};

export function toGbps(value: number, unit: TrafficUnit, channelGbps: number): number {
  if (unit === "channels") return value * channelGbps;
  if (unit === "tbps") return value * 1000;
  return value / { bps: 1e9, kbps: 1e6, mbps: 1e3, gbps: 1 }[unit];
}

export function channelFrequencyThz(channel: number, settings: Settings): number {
  return settings.firstChannelThz + (channel * settings.channelSpacingGhz) / 1000;
}

const formatters = new Map<number, Intl.NumberFormat>();

/** Thousands grouped, at most `digits` decimals; by default, as many as give about three figures. */
export function formatNumber(value: number, digits?: number): string {
  const size = Math.abs(value);
  const decimals = digits ?? (size === 0 ? 0 : Math.min(12, Math.max(0, 2 - Math.floor(Math.log10(size)))));
  let formatter = formatters.get(decimals);
  if (!formatter) {
    formatter = new Intl.NumberFormat("en-US", { maximumFractionDigits: decimals, signDisplay: "negative" });
    formatters.set(decimals, formatter);
  }
  return formatter.format(value);
}

export function formatGbps(gbps: number): string {
  if (gbps >= 10_000) return `${formatNumber(gbps / 1000)} Tb/s`;
  if (gbps > 0 && gbps < 1) return `${formatNumber(gbps * 1000)} Mb/s`;
  return `${formatNumber(gbps)} Gb/s`;
}

/** "0–3, 7" for ascending whole numbers. */
export function formatRanges(numbers: readonly number[]): string {
  const starts = numbers.filter((number, index) => numbers[index - 1] !== number - 1);
  const ends = numbers.filter((number, index) => numbers[index + 1] !== number + 1);
  return starts.map((start, index) => (start === ends[index] ? start : `${start}–${ends[index]}`)).join(", ");
}

/** "1 site", "1,200 sites". */
export function counted(count: number, singular: string, plural = `${singular}s`): string {
  return `${formatNumber(count, 0)} ${count === 1 ? singular : plural}`;
}

export function capitalised(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1);
}
