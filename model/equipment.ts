/** The equipment library, as sheets. Importers fill them, and every study of reach or cost reads them. */
import type { Sheet } from "./sheet";

/** The link attribute that holds the type of the amplifier before the first span. */
export const BOOSTER = "booster";
/** The site attribute that is "none" where transceivers sit directly on the fibre. */
export const ROADM = "roadm";
/** Powers are stated for a carrier of this symbol rate. */
export const REFERENCE_GBAUD = 32;

const name = { kind: "text", label: "Name", aliases: ["type", "type_variety"] } as const;
const decibels = { kind: "number", unit: "dB", min: 0, max: 100 } as const;
const price = { kind: "number", label: "Price", aliases: ["cost"], min: 0, max: 1e12 } as const;
const attenuation = { kind: "number", label: "Attenuation", unit: "dB/km", min: 0.01, max: 10 } as const;

export const MODES_SHEET = {
  id: "transceiver-modes",
  title: "Transceiver modes",
  noun: "mode",
  help: "Give each mode a required OSNR or a plain reach. The first figures and prices are illustrative: enter your equipment's.",
  columns: {
    name: { ...name, aliases: ["mode", "format"] },
    gbps: {
      kind: "number",
      label: "Rate",
      aliases: ["bit rate", "gbps"],
      unit: "Gb/s",
      min: 0.001,
      max: 100_000,
      default: 100,
    },
    gbaud: {
      kind: "number",
      label: "Symbol rate",
      aliases: ["baud", "baud rate"],
      unit: "GBd",
      min: 1,
      max: 1000,
      default: 32,
    },
    widthGhz: {
      kind: "number",
      label: "Slot width",
      help: "With guard bands. The flexible grid rounds it up to a multiple of 12.5 GHz.",
      aliases: ["width", "spacing"],
      unit: "GHz",
      min: 1,
      max: 2000,
      default: 50,
    },
    osnrDb: {
      ...decibels,
      label: "Required OSNR",
      help: "In 0.1 nm, before the system margin.",
      aliases: ["osnr"],
      whenEmpty: "By reach",
    },
    reachKm: { kind: "number", label: "Reach", unit: "km", min: 0.001, max: 100_000, whenEmpty: "By OSNR" },
    txOsnrDb: {
      ...decibels,
      label: "Transmitter OSNR",
      help: "In 0.1 nm.",
      aliases: ["tx osnr"],
      default: 40,
    },
    price: { ...price, help: "Of one transceiver.", default: 10_000 },
  },
  defaultRows: (
    [
      ["100G 32 GBd", 100, 32, 37.5, 12, 5000],
      ["200G 32 GBd", 200, 32, 50, 19, 7000],
      ["200G 64 GBd", 200, 64, 75, 15, 8500],
      ["300G 64 GBd", 300, 64, 75, 18.5, 10_000],
      ["400G 64 GBd", 400, 64, 75, 22, 11_000],
      ["400G 95 GBd", 400, 95, 112.5, 19.5, 15_000],
      ["600G 95 GBd", 600, 95, 112.5, 24, 17_000],
      ["800G 95 GBd", 800, 95, 112.5, 28, 19_000],
      ["800G 130 GBd", 800, 130, 150, 25, 24_000],
    ] as const
  ).map(([name, gbps, gbaud, widthGhz, osnrDb, price]) => ({
    name,
    gbps,
    gbaud,
    widthGhz,
    osnrDb,
    txOsnrDb: 40,
    price,
  })),
} as const satisfies Sheet;

export const FIBRES_SHEET = {
  id: "fibre-types",
  title: "Fibre types",
  noun: "fibre type",
  help: "The first is taken wherever a link names no type, or one that is not listed.",
  columns: {
    name,
    lossDbPerKm: { ...attenuation, help: "For spans that state none.", aliases: ["loss"], default: 0.2 },
    dispersion: {
      kind: "number",
      label: "Dispersion",
      help: "At 1550 nm, without its sign.",
      unit: "ps/nm/km",
      min: 0.5,
      max: 200,
      default: 16.7,
    },
    areaUm2: { kind: "number", label: "Effective area", unit: "µm²", min: 10, max: 1000, default: 83 },
  },
  defaultRows: [
    { name: "SSMF", lossDbPerKm: 0.2, dispersion: 16.7, areaUm2: 83 },
    { name: "NZDF", lossDbPerKm: 0.22, dispersion: 5, areaUm2: 72 },
    { name: "Pure silica", lossDbPerKm: 0.17, dispersion: 21, areaUm2: 125 },
  ],
} as const satisfies Sheet;

export const AMPLIFIERS_SHEET = {
  id: "amplifiers",
  title: "Amplifiers",
  noun: "amplifier",
  help: "Where a span names none, the quietest with enough gain is taken. The first figures and prices are illustrative.",
  columns: {
    name,
    minGainDb: {
      ...decibels,
      label: "Least gain",
      help: "Below it, an attenuator is put in front.",
      default: 15,
    },
    maxGainDb: { ...decibels, label: "Most gain", default: 25 },
    noiseFigureDb: {
      ...decibels,
      min: -10,
      label: "Noise figure",
      help: "At the most gain.",
      aliases: ["nf"],
      default: 5.5,
    },
    lowGainNoiseFigureDb: {
      ...decibels,
      min: -10,
      label: "Noise figure at least gain",
      whenEmpty: "The same",
    },
    price: { ...price, help: "For one direction.", default: 4000 },
    namedOnly: { kind: "flag", label: "Only where named", help: "It is never placed automatically." },
  },
  defaultRows: [
    {
      name: "Low gain",
      minGainDb: 8,
      maxGainDb: 17,
      noiseFigureDb: 6,
      lowGainNoiseFigureDb: 10,
      price: 3500,
    },
    {
      name: "Medium gain",
      minGainDb: 14,
      maxGainDb: 25,
      noiseFigureDb: 5.5,
      lowGainNoiseFigureDb: 8.5,
      price: 4000,
    },
    {
      name: "High gain",
      minGainDb: 23,
      maxGainDb: 35,
      noiseFigureDb: 5.5,
      lowGainNoiseFigureDb: 7,
      price: 5500,
    },
  ],
} as const satisfies Sheet;

const kilometres = { kind: "number", unit: "km", min: 1, max: 1000 } as const;

const lineColumns = {
  launchDbm: {
    kind: "number",
    label: "Launch power",
    help: "Of a 32 GBd carrier, into each span. Faster carriers get more in proportion.",
    unit: "dBm",
    min: -20,
    max: 20,
    default: 0,
  },
  marginDb: { ...decibels, label: "System margin", help: "Added to every required OSNR.", default: 2 },
  longestSpanKm: {
    ...kilometres,
    label: "Longest span",
    help: "A longer link or span gets amplifiers along it.",
    default: 120,
  },
  spacingKm: {
    ...kilometres,
    label: "Amplifier spacing",
    help: "The most between amplifiers that are placed automatically.",
    default: 80,
  },
  connectorLossDb: {
    ...decibels,
    label: "Connector loss",
    help: "Per span, where the span states none.",
    default: 1,
  },
  ageingDb: { ...decibels, label: "Ageing", help: "Added to each span's loss, for repairs.", default: 0 },
  leastLossDb: {
    ...decibels,
    label: "Least span loss",
    help: "A span with less gets an attenuator at its start.",
    default: 10,
  },
  roadmLossDb: {
    ...decibels,
    label: "ROADM loss",
    help: "A booster at the start of each link makes it up.",
    default: 18,
  },
  addDropOsnrDb: {
    ...decibels,
    label: "Add and drop OSNR",
    help: "Of both together, in 0.1 nm.",
    default: 38,
  },
  bandGhz: {
    kind: "number",
    label: "Loaded band",
    help: "The spectrum that is taken to be full of carriers.",
    unit: "GHz",
    min: 1,
    max: 20_000,
    whenEmpty: "Each link's channels",
  },
} as const;

const defaultsOf = (columns: Record<string, { label: string; default?: number }>) =>
  Object.fromEntries(
    Object.entries(columns).flatMap(([key, column]) =>
      column.default === undefined ? [] : [[key, column.default]],
    ),
  );

export const LINE_SHEET = {
  id: "line-system",
  title: "Line system",
  isOneRow: true,
  noun: "line system",
  help: "One row, which holds for the whole network.",
  columns: lineColumns,
  defaultRows: [defaultsOf(lineColumns)],
} as const satisfies Sheet;

const priceColumns = {
  roadmDegree: { ...price, label: "ROADM degree", help: "One at each end of a lit link.", default: 15_000 },
  regenerator: {
    ...price,
    max: 100,
    label: "Regenerator",
    help: "As a multiple of the price of its mode's transceiver.",
    unit: "transceivers",
    default: 2,
  },
  fibrePerKm: { ...price, label: "Fibre per km", help: "Of a lit link.", default: 200 },
} as const;

export const PRICES_SHEET = {
  id: "line-prices",
  title: "Line prices",
  isOneRow: true,
  noun: "price list",
  help: "One row, in the project's currency. The first prices are illustrative.",
  columns: priceColumns,
  defaultRows: [defaultsOf(priceColumns)],
} as const satisfies Sheet;

export const LINK_LOSSES_SHEET = {
  id: "link-losses",
  title: "Link losses",
  noun: "link loss",
  help: "What you know of a link's fibre: its type, and its attenuation or measured loss. A span's row overrides its link's.",
  columns: {
    link: { kind: "link", label: "Link", aliases: ["link id"] },
    span: {
      kind: "integer",
      label: "Span",
      help: "As numbered in the table of spans.",
      min: 1,
      max: 100_000,
      whenEmpty: "Whole link",
    },
    fibre: { kind: "text", label: "Fibre type", aliases: ["fiber type"], whenEmpty: "Unchanged" },
    lossDbPerKm: { ...attenuation, whenEmpty: "Unchanged" },
    totalLossDb: {
      ...decibels,
      max: 10_000,
      label: "Total loss",
      help: "With connectors and splices. A link's is shared among its spans by length.",
      aliases: ["loss", "span loss"],
      whenEmpty: "By attenuation",
    },
  },
  whenEmpty: "Losses follow the imported spans and the fibre types.",
} as const satisfies Sheet;

export const REGENERATOR_SITES_SHEET = {
  id: "regenerator-sites",
  title: "Regenerator sites",
  noun: "regenerator site",
  help: "The sites where a signal may be regenerated.",
  columns: { site: { kind: "site", label: "Site", aliases: ["node", "name"] } },
  whenEmpty: "Regenerators may stand at any site.",
} as const satisfies Sheet;
