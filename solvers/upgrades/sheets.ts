/** The tables of the upgrades study: one for each kind of cost. Amounts are in the network's currency. */
import type { Sheet } from "../../model/sheet";

export const MOST_BUNDLE_SITES = 12;
export const MOST_PAIRING_SITES = 200;
export const MOST_MONEY = 1e11;

/** Negative amounts get through, to be refused with the reason where they would break the method. */
const money = { kind: "number", min: -MOST_MONEY, max: MOST_MONEY } as const;

const sites = { kind: "sites", label: "Sites", aliases: ["site"] } as const;
const name = { kind: "text", label: "Name", whenEmpty: "Named by its row" } as const;

export const SITE_COSTS_SHEET = {
  id: "upgrades-sites",
  title: "Site costs",
  noun: "site cost",
  help: "What upgrading each of these sites costs and saves by itself, and whether that is already decided. A site may be in one row only.",
  whenEmpty: "Every site has the usual cost, and saves nothing by itself.",
  columns: {
    sites,
    cost: { ...money, label: "Cost each", aliases: ["cost"], whenEmpty: "The usual cost" },
    saving: {
      ...money,
      label: "Saving each",
      help: "Power, space and maintenance, over the period that you plan for.",
      aliases: ["saving"],
      default: 0,
    },
    decision: {
      kind: "choice",
      label: "Decision",
      choices: [
        { value: "open", label: "Open" },
        { value: "upgrade", label: "Must upgrade" },
        { value: "keep", label: "Must stay" },
      ],
      default: "open",
    },
  },
} as const satisfies Sheet;

export const INTERWORKING_SHEET = {
  id: "upgrades-interworking",
  title: "Interworking costs",
  noun: "interworking cost",
  help: "Paid on each of these links while one end is upgraded and the other is not. A link may be in one row only.",
  whenEmpty: "Every link has the usual interworking cost.",
  columns: {
    links: { kind: "links", label: "Links", aliases: ["link"] },
    cost: { ...money, label: "Cost each", aliases: ["cost"], default: 0 },
  },
} as const satisfies Sheet;

export const VOLUME_PRICES_SHEET = {
  id: "upgrades-volume-prices",
  title: "Volume prices",
  noun: "price step",
  help: "Rows with the same name are one contract, over all the sites that they list. Each step prices further sites, never earlier ones, and adds to the sites' own costs. Enter a discount as a negative price.",
  whenEmpty: "There are no volume discounts.",
  columns: {
    contract: { kind: "text", label: "Contract", aliases: ["name"], default: "Contract" },
    sites,
    from: {
      kind: "integer",
      label: "From site number",
      help: "4 means the fourth upgraded site and all after it. Sites before the first step add nothing.",
      aliases: ["from"],
      min: 1,
      max: 1_000_000,
      default: 1,
    },
    price: { ...money, label: "Price each", aliases: ["price"], default: 0 },
  },
} as const satisfies Sheet;

export const BONUSES_SHEET = {
  id: "upgrades-bonuses",
  title: "Group bonuses",
  noun: "bonus",
  help: "Gained once all of these sites are upgraded, as when a ring's old platform can be switched off.",
  whenEmpty: "There are no group bonuses.",
  columns: { name, sites, bonus: { ...money, label: "Bonus", default: 0 } },
} as const satisfies Sheet;

export const PAIRINGS_SHEET = {
  id: "upgrades-pairings",
  title: "Pair rewards",
  noun: "pair reward",
  help: "Gained for every upgraded site of one group with every upgraded site of another, such as data centres and metro sites.",
  whenEmpty: "There are no pair rewards.",
  columns: {
    name,
    sites,
    partners: { kind: "sites", label: "Partner sites", aliases: ["partners"] },
    reward: { ...money, label: "Reward per pair", aliases: ["reward"], default: 0 },
  },
} as const satisfies Sheet;

export const BUNDLES_SHEET = {
  id: "upgrades-bundles",
  title: "Bundle quotes",
  noun: "quote",
  help: "Rows with the same name are one bundle of a few sites, with a row for every combination of them. The quote for exactly those upgraded adds to their own costs.",
  whenEmpty: "There are no bundles.",
  columns: {
    bundle: { kind: "text", label: "Bundle", aliases: ["name"], default: "Bundle" },
    sites: { ...sites, label: "Sites upgraded", aliases: ["sites"] },
    quote: { ...money, label: "Quote", aliases: ["cost", "price"], default: 0 },
  },
} as const satisfies Sheet;
