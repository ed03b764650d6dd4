/** The tables from which the thinning study takes its states. */
import type { Sheet } from "../../model/sheet";

const percent = { kind: "number", min: 0, max: 100, unit: "%" } as const;

const weather = {
  kind: "choice",
  label: "Weather",
  aliases: ["kind", "type"],
  choices: [
    { value: "fog", label: "Fog" },
    { value: "rain", label: "Rain" },
  ],
  default: "fog",
} as const;

const severity = {
  kind: "choice",
  label: "Severity",
  choices: [
    { value: "light", label: "Light" },
    { value: "moderate", label: "Moderate" },
    { value: "heavy", label: "Heavy" },
  ],
  default: "moderate",
} as const;

const owed = {
  ...percent,
  label: "Traffic owed",
  help: "The share of every demand that must still be carried.",
  aliases: ["served"],
  whenEmpty: "All",
} as const;

export const STATES_SHEET = {
  id: "states",
  title: "Listed states",
  noun: "state row",
  help: "Rows with the same name are one state. Import measurements as a row per time and link, or with a column per link.",
  columns: {
    state: { kind: "text", label: "State", aliases: ["name", "time", "timestamp", "date"], default: "State" },
    links: { kind: "links", label: "Links", aliases: ["link", "link id"] },
    availability: {
      ...percent,
      label: "Availability",
      help: "The share of its capacity that each of these links keeps.",
      aliases: ["available", "capacity left"],
      default: 50,
    },
    owed,
  },
  wide: { heading: "links", value: "availability" },
} as const satisfies Sheet;

export const WEATHER_CELLS_SHEET = {
  id: "weather-cells",
  title: "Weather cells",
  noun: "weather cell",
  help: "Each cell is one state: the wireless links that cross it fade, as the weather effects say. Cells with the same name occur together.",
  columns: {
    name: { kind: "text", label: "Name", whenEmpty: "Named by its row" },
    weather,
    severity,
    lon: { kind: "number", label: "Longitude", aliases: ["lng", "x"], min: -180, max: 180 },
    lat: { kind: "number", label: "Latitude", aliases: ["y"], min: -90, max: 90 },
    radiusKm: { kind: "number", label: "Radius", unit: "km", min: 0, max: 5000, default: 2 },
    owed,
  },
  disc: { x: "lon", y: "lat", radius: "radiusKm" },
} as const satisfies Sheet;

/** Steps of [kilometres inside the cell, percent left]. Fog stops light but not microwaves; rain dims both. */
const EFFECTS = [
  ["fog", "light", "free-space", [0, 90], [1, 75], [3, 50]],
  ["fog", "moderate", "free-space", [0, 75], [1, 50], [3, 25]],
  ["fog", "heavy", "free-space", [0, 50], [1, 25], [3, 10]],
  ["rain", "light", "free-space", [3, 90]],
  ["rain", "moderate", "free-space", [0, 90], [3, 75]],
  ["rain", "heavy", "free-space", [0, 75], [3, 50]],
  ["rain", "light", "microwave", [10, 90]],
  ["rain", "moderate", "microwave", [0, 90], [5, 75]],
  ["rain", "heavy", "microwave", [0, 75], [3, 50], [10, 25]],
] as const;

export const WEATHER_EFFECTS_SHEET = {
  id: "weather-effects",
  title: "Weather effects",
  noun: "weather effect",
  help: "What a link keeps, by the length of it that lies inside a cell. The row with the greatest length that it reaches applies. The first figures are illustrative: enter your equipment's.",
  columns: {
    weather,
    severity,
    medium: {
      kind: "choice",
      label: "Medium",
      choices: [
        { value: "free-space", label: "Free-space optics" },
        { value: "microwave", label: "Microwave" },
      ],
      default: "free-space",
    },
    fromKm: { kind: "number", label: "Inside for at least", unit: "km", min: 0, max: 10_000, default: 0 },
    availability: { ...percent, label: "Availability", default: 50 },
  },
  defaultRows: EFFECTS.flatMap(([weather, severity, medium, ...steps]) =>
    steps.map(([fromKm, availability]) => ({ weather, severity, medium, fromKm, availability })),
  ),
} as const satisfies Sheet;

export const STATE_LEVELS_SHEET = {
  id: "state-levels",
  title: "State levels",
  noun: "level",
  help: "The state polytope: any links may be at these levels at once, up to each level's count, or anywhere between such states.",
  columns: {
    availability: { ...percent, max: 99.9, label: "Availability", default: 50 },
    count: { kind: "integer", label: "Most links", min: 1, max: 1000, default: 1 },
    owedDrop: {
      ...percent,
      label: "Traffic excused per link",
      help: "Each link at this level takes this much off the share of traffic owed.",
      default: 0,
    },
  },
  defaultRows: [
    { availability: 50, count: 1, owedDrop: 0 },
    { availability: 75, count: 1, owedDrop: 0 },
  ],
} as const satisfies Sheet;
