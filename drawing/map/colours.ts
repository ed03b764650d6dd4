import type { FocusRoute } from "../../model/view";
import type { Scheme } from "../style";
import { clamp } from "./projection";

export interface Palette {
  sea: string;
  land: string;
  coast: string;
  border: string;
  /** Behind a schematic network, and beyond the edges of the world. */
  paper: string;
  /** Laid over the network while routes are shown. */
  veil: string;
  site: string;
  /** Around sites, labels and bold lines. */
  halo: string;
  link: string;
  /** Items that an overlay has no value for. */
  unmeasured: string;
  label: string;
  /** Also the arcs of demands. No scale or route comes near its hue. */
  selection: string;
  selectionGlow: string;

  routes: Record<FocusRoute["role"], string>;
  failed: string;
  fates: Record<"lost" | "restored" | "switched", string>;
}

export const PALETTES: Record<Scheme, Palette> = {
  light: {
    sea: "#dfe8f2",
    land: "#fafaf8",
    coast: "#c3d0df",
    border: "#d5d6dc",
    paper: "#f6f7fa",
    veil: "#fafaf8a8",
    site: "#2f3f9e",
    halo: "#ffffff",
    link: "#8190cc",
    unmeasured: "#b4b9c5",
    label: "#262c40",
    selection: "#0096c7",
    selectionGlow: "#15c0e852",
    routes: { working: "#3b5bdb", protection: "#d9730d", previous: "#5c636e" },
    failed: "#d11a1a",
    fates: { lost: "#e01010", restored: "#087f5b", switched: "#1864ab" },
  },
  dark: {
    sea: "#14171e",
    land: "#23262e",
    coast: "#343a47",
    border: "#3b404c",
    paper: "#1b1d23",
    veil: "#1b1d23a8",
    site: "#bac8ff",
    halo: "#1b1d23",
    link: "#6d7bb8",
    unmeasured: "#4b505c",
    label: "#dfe3ee",
    selection: "#4fdcf5",
    selectionGlow: "#22c8e84d",
    routes: { working: "#849bff", protection: "#ffc14d", previous: "#aab0bb" },
    failed: "#ff5c5c",
    fates: { lost: "#ff5c5c", restored: "#38d9a9", switched: "#74c0fc" },
  },
};

/** Lightness runs one way along each scale, so it reads in any colour vision; high values stand out most. */
const SCALES: Record<Scheme, readonly string[]> = {
  light: ["#e6bf55", "#ea8d45", "#d6504f", "#a02268", "#54106b"],
  dark: ["#6558a6", "#a8559f", "#e2667c", "#fba060", "#fde98a"],
};

/** Blue for less and orange for more, about a grey that recedes. */
const DIVERGING_SCALES: Record<Scheme, readonly string[]> = {
  light: ["#1449a6", "#5b9bd8", "#bcc1c9", "#ec9441", "#b33f00"],
  dark: ["#8fd0ff", "#4b8fd1", "#565c69", "#d5822f", "#ffc978"],
};

/** The colour, as `#rrggbb`, for a `share` of the scale from 0 to 1. */
export function scaleColour(share: number, scheme: Scheme, diverging = false): string {
  const stops = (diverging ? DIVERGING_SCALES : SCALES)[scheme];
  const position = clamp(share || 0, 0, 1) * (stops.length - 1);
  const low = Math.min(Math.floor(position), stops.length - 2);
  const channels = [1, 3, 5].map((at) => {
    const [from, to] = [low, low + 1].map((stop) => parseInt(stops[stop].slice(at, at + 2), 16));
    return Math.round(from + (to - from) * (position - low));
  });
  return `#${channels.map((channel) => channel.toString(16).padStart(2, "0")).join("")}`;
}
