/** The data of the studies that feed sites from data centres. */
import type { Network } from "../../model/network";
import type { Sheet } from "../../model/sheet";
import { busiestSites, dataCentresOf, trafficBySite } from "../site-roles";

export const GUESS = { mostSources: 50, mostSinks: 50, shareOfTraffic: 0.25, mostChannels: 10 };

const CHANNELS = { kind: "integer", min: 0, max: 1e9, unit: "channels" } as const;

const guessedSources = (network: Network) => dataCentresOf(network).slice(0, GUESS.mostSources);

function guessedSinks(network: Network) {
  const [sources, gbps] = [new Set(guessedSources(network)), trafficBySite(network)];
  return busiestSites(network)
    .filter((site) => !sources.has(site))
    .slice(0, GUESS.mostSinks)
    .map(({ id }) => {
      const channels = Math.round((GUESS.shareOfTraffic * gbps.get(id)!) / network.channelGbps);
      return { site: id, channels: Math.max(1, Math.min(GUESS.mostChannels, channels)) };
    });
}

export const SOURCES_SHEET = {
  id: "feeds-sources",
  title: "Data centres",
  noun: "data centre",
  help: "The sites that can supply the service. Any of them can feed any site.",
  columns: {
    site: { kind: "site", label: "Site" },
    most: { ...CHANNELS, label: "Cap", help: "The most that it can supply.", whenEmpty: "No cap" },
    price: {
      kind: "number",
      label: "Price per channel",
      help: "Of supplying a channel here, in the units of the links' costs.",
      min: 0,
      max: 1e9,
      default: 0,
    },
  },
  defaultRows: (network) => guessedSources(network).map(({ id }) => ({ site: id })),
} as const satisfies Sheet;

export const SINKS_SHEET = {
  id: "feeds-sinks",
  title: "Sites to feed",
  noun: "site to feed",
  help: "What each site must receive. Rows for the same site add up.",
  columns: {
    site: { kind: "site", label: "Site" },
    channels: { ...CHANNELS, label: "Needs", default: 1 },
  },
  defaultRows: guessedSinks,
} as const satisfies Sheet;

export const GROUP_CAPS_SHEET = {
  id: "feeds-group-caps",
  title: "Shared caps",
  noun: "shared cap",
  help: "Limits on several data centres together, such as a region or a contract. One group may lie inside another, but they may not partly overlap.",
  columns: {
    name: { kind: "text", label: "Name", whenEmpty: "Named by its sites" },
    sites: { kind: "sites", label: "Data centres", help: "Sites that are not data centres are ignored." },
    most: { ...CHANNELS, label: "Cap", help: "The most that they can supply together." },
  },
  whenEmpty: "No group of data centres shares a cap.",
} as const satisfies Sheet;

export const ANY_CAPS_SHEET = {
  id: "feeds-any-caps",
  title: "Caps on any few",
  noun: "cap on any few",
  help: "The most that any one, any two, … data centres may supply, which bounds what their loss takes away. Count up from 1; each may add no more than the one before. Past the last row, each further one adds what the last did.",
  columns: {
    count: { kind: "integer", label: "Any", unit: "data centres", min: 1, max: 1000, default: 1 },
    most: { ...CHANNELS, label: "Cap", help: "The most that so many may supply together." },
  },
  whenEmpty: "The supply need not be spread.",
} as const satisfies Sheet;

export const FEED_SHEETS = [SOURCES_SHEET, SINKS_SHEET, GROUP_CAPS_SHEET, ANY_CAPS_SHEET] as const;
