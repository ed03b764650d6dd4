import type { Network } from "../../model/network";
import { rowsOf, type Sheet } from "../../model/sheet";
import { busiestSites, hubsOf } from "../site-roles";

export const MOST_GUESSED_SITES = 200;

const NAME = { kind: "text", label: "Name", whenEmpty: "Named by its row" } as const;

function claimColumns(unit: string | undefined, weightHelp: string) {
  const amount = { kind: "number", min: 0, max: 1e12, unit } as const;
  return {
    weight: { kind: "number", label: "Weight", help: weightHelp, min: 0.001, max: 1e6, default: 1 },
    floor: { ...amount, label: "Floor", help: "The least that its share may be.", default: 0 },
    cap: { ...amount, label: "Cap", help: "The most that its share may be.", whenEmpty: "No cap" },
  } as const;
}

export const HUBS_SHEET = {
  id: "fair-shares-hubs",
  title: "Hubs",
  noun: "hub",
  help: "Where the bandwidth comes from. With several hubs, any of them can serve any site.",
  columns: { site: { kind: "site", label: "Site" } },
  defaultRows: (network) =>
    hubsOf(network)
      .slice(0, 1)
      .map(({ id }) => ({ site: id })),
} as const satisfies Sheet;

function guessedSites(network: Network) {
  let hubs: string[] = [];
  try {
    hubs = rowsOf(network, HUBS_SHEET).map(({ site }) => site);
  } catch {
    // A half-filled row of hubs is reported when the study runs.
  }
  return busiestSites(network)
    .filter(({ id }) => !hubs.includes(id))
    .slice(0, MOST_GUESSED_SITES)
    .map(({ id }) => ({ site: id }));
}

export const SITES_SHEET = {
  id: "fair-shares-sites",
  title: "Sites served",
  noun: "site served",
  help: "The sites that share the bandwidth from a hub. Other sites only pass traffic on.",
  columns: {
    site: { kind: "site", label: "Site" },
    ...claimColumns("Gb/s", "Behind the same bottleneck, a site of more weight gets more."),
  },
  defaultRows: guessedSites,
} as const satisfies Sheet;

export const SUBSCRIBERS_SHEET = {
  id: "fair-shares-subscribers",
  title: "Subscribers",
  noun: "subscriber",
  help: "Those who send on the shared channel. Read only when a channel is shared.",
  columns: {
    name: NAME,
    launchDbm: { kind: "number", label: "Launch power", unit: "dBm", min: -30, max: 30, default: 0 },
    lengthKm: { kind: "number", label: "Fibre", unit: "km", min: 0, max: 200, default: 20 },
    splitterDb: { kind: "number", label: "Splitter loss", unit: "dB", min: 0, max: 50, default: 17 },
    ...claimColumns("Gb/s", "A subscriber of more weight gets more, where its signal allows."),
  },
  defaultRows: [2, 5, 10, 20, 40, 60, 80, 100].map((lengthKm) => ({
    name: `Example at ${lengthKm} km`,
    lengthKm,
  })),
} as const satisfies Sheet;

export const TENANTS_SHEET = {
  id: "fair-shares-tenants",
  title: "Tenants",
  noun: "tenant",
  help: "Those who pay for one system. Read only when a cost is shared.",
  columns: {
    name: NAME,
    gbps: { kind: "number", label: "Demand", unit: "Gb/s", min: 0.001, max: 1e7, default: 100 },
    ...claimColumns(undefined, "A tenant of more weight pays more, but never more than it would alone."),
  },
  defaultRows: [10, 40, 400, 3200].map((gbps) => ({ name: `Example of ${gbps} Gb/s`, gbps })),
} as const satisfies Sheet;
