import { itemLabel } from "../../../model/lookup";
import type { Network } from "../../../model/network";
import type { ThinningPlan, ThinningTunnel } from "../../../model/thinning-plan";
import { counted, formatNumber } from "../../../model/units";
import type { Column, Focus } from "../../../model/view";
import { routeText as textOfRoute } from "../../route-text";
import { RULES } from "../description";
import type { ThinningDetails, Variant } from "../details";

/** The window shows no more rows of a table, nor terms of a formula; the files have them all. */
export const MOST_ROWS = 5000;
const MOST_TERMS = 24;

const RANGE_WORDS = { path: "own links", incident: "nearby links", all: "all links" } as const;

export const text = (label: string): Column => ({ label, kind: "text" });
export const number = (label: string, unit?: string, digits = 2): Column => ({
  label,
  kind: "number",
  unit,
  digits,
});

/** "Affine formula (simple, own links)". */
export function labelOfVariant({ rule, structure, range }: Variant): string {
  const { label } = RULES.find(({ value }) => value === rule)!;
  const shape = [structure, range && RANGE_WORDS[range]].filter(Boolean).join(", ");
  return shape ? `${label} (${shape})` : label;
}

/** The cost of global rerouting, if it is near enough to its bound to measure other rules by. */
export function settledRerouting({ globalRerouting: found }: ThinningDetails): number | undefined {
  return found && found.cost <= (found.bound ?? 0) * 1.001 ? found.cost : undefined;
}

export function formatCost(cost: number): string {
  return formatNumber(cost, cost >= 1000 ? 0 : cost >= 1 ? 2 : undefined);
}

/** The first few, and how many more there are. */
export function shortList<Item>(items: readonly Item[], labelOf: (item: Item) => string, most = 8): string {
  const shown = items.slice(0, most).map(labelOf).join(", ");
  return items.length > most ? `${shown} and ${formatNumber(items.length - most, 0)} more` : shown;
}

export function linkList(network: Network, links: readonly string[], most?: number): string {
  return shortList(links, (link) => itemLabel(network, "links", link), most);
}

export function routeText(network: Network, plan: ThinningPlan, tunnel: ThinningTunnel): string {
  return textOfRoute(network, plan.connections[tunnel.connection].a, tunnel.links);
}

export function tunnelFocus(plan: ThinningPlan, { connection, links }: ThinningTunnel): Focus {
  return { demands: plan.connections[connection].demands, routes: [{ role: "working", links }] };
}

/** In Gb/s: "120 − 80 × loss(A – B)". */
export function ruleText(network: Network, plan: ThinningPlan, tunnel: ThinningTunnel): string {
  const gbps = (channels: number) =>
    formatNumber(channels * network.channelGbps, channels * network.channelGbps >= 1 ? 2 : undefined);
  const { formula, sizes, nominal } = tunnel;
  if (plan.rule.kind === "switch-off") return `${gbps(nominal)}, or off while any of its links is degraded`;
  if (!formula)
    return sizes
      ? `${gbps(nominal)}, with its own size in ${counted(sizes.length, "state")}`
      : `Always ${gbps(nominal)}`;
  const loss = (link: string) => `loss(${itemLabel(network, "links", link)})`;
  const term = (factor: number, losses: string[]) =>
    `${factor < 0 ? "−" : "+"} ${[gbps(Math.abs(factor)), ...losses.map(loss)].join(" × ")}`;
  const terms = [
    ...formula.linear.map(({ link, z }) => ({ factor: -z, links: [link] })),
    ...formula.pairs.map(({ link, other, z }) => ({ factor: z, links: [link, other] })),
  ];
  if (terms.length === 0) return `Always ${gbps(formula.constant)}`;
  const shown = terms.slice(0, MOST_TERMS).map(({ factor, links }) => term(factor, links));
  const rest = terms.length > MOST_TERMS ? [`… and ${counted(terms.length - MOST_TERMS, "more term")}`] : [];
  return [gbps(formula.constant), ...shown, ...rest].join(" ");
}
