import { counted, formatNumber } from "../../model/units";
import { columnHeading, type FocusRoute, type Overlay } from "../../model/view";
import type { KeyEntry } from "../key";
import { overlayShare, ROUTE_STYLES } from "./appearance";
import { PALETTES, scaleColour } from "./colours";
import { MAX_ARCS } from "./paintFocus";
import { FATE_STYLES, MAX_FATE_ARCS, type DrawnFate } from "./paintMarks";
import type { MapContent } from "./types";

export type LegendContent = Omit<MapContent, "selectedSites" | "selectedLinks">;

const ROLES: FocusRoute["role"][] = ["working", "protection", "previous"];
const LINE = "M2 6H24";
const ARC = "M2 10Q13 -3 24 10";
const disc = (r: number) => `M${13 - r} 6a${r} ${r} 0 0 1 ${2 * r} 0a${r} ${r} 0 0 1 ${-2 * r} 0Z`;
const dashes = (lengths: number[]) => lengths.map((length) => Math.max(0.1, length)).join(" ") || undefined;

/** Explains only what is on the map now. */
export function legendEntries({
  network: { sites, links },
  scheme,
  routes,
  arcs,
  overlay,
  marks,
}: LegendContent): KeyEntry[] {
  const palette = PALETTES[scheme];
  const fates = routes.length > 0 ? [] : (marks?.fates ?? []).filter(({ fate }) => fate in FATE_STYLES);
  const drawnFates = [...new Set(fates.slice(0, MAX_FATE_ARCS).map(({ fate }) => fate as DrawnFate))];
  const isPlain = !overlay && routes.length === 0;
  const linkColour = overlay?.links.length ? palette.unmeasured : palette.link;
  const entry = (label: string, ...shapes: KeyEntry["shapes"]) => ({ label, shapes });

  return [
    ...(overlay?.kinds ?? []).map(({ value, label }) =>
      entry(label, {
        d: "M5 6H21",
        stroke: scaleColour(overlayShare(value, overlay!), scheme),
        strokeWidth: 7,
      }),
    ),
    isPlain && entry("Site", { d: disc(4), fill: palette.site }),
    isPlain && links.length > 0 && entry("Link", { d: LINE, stroke: palette.link }),
    sites.some((site) => site.positionEstimated) &&
      entry("Estimated position", { d: disc(4), fill: palette.halo, stroke: palette.site, strokeWidth: 1.4 }),
    links.some((link) => link.candidate) &&
      entry("Candidate link", { d: LINE, stroke: linkColour, strokeDasharray: "4 5" }),
    links.some((link) => link.oneWay) &&
      entry("One-way link", { d: `${LINE}M12 3.5L18 6L12 8.5Z`, stroke: linkColour, fill: linkColour }),
    ...ROLES.filter((role) => routes.some((route) => route.role === role)).map((role) => {
      const { label, widthPx, dash } = ROUTE_STYLES[role];
      const strokeWidth = 0.85 * widthPx;
      const strokeDasharray = dashes(dash.map((part) => part * strokeWidth));
      return entry(label, { d: "M3 6H23", stroke: palette.routes[role], strokeWidth, strokeDasharray });
    }),
    marks !== null &&
      marks.failed.links.size + marks.failed.sites.size > 0 &&
      entry(
        "Failed",
        { d: disc(6), fill: palette.failed },
        { d: "M10.5 3.5l5 5m0-5l-5 5", stroke: palette.halo, strokeWidth: 1.4 },
      ),
    ...drawnFates.map((fate) =>
      entry(FATE_STYLES[fate].label, {
        d: ARC,
        stroke: palette.fates[fate],
        strokeDasharray: dashes(FATE_STYLES[fate].dash),
      }),
    ),
    fates.length > MAX_FATE_ARCS && entry(`The worst ${MAX_FATE_ARCS} are drawn.`),
    arcs.length > 0 &&
      entry(arcs.length > MAX_ARCS ? `First ${MAX_ARCS} of ${counted(arcs.length, "demand")}` : "Demand", {
        d: ARC,
        stroke: palette.selection,
      }),
  ].filter((shown) => shown !== false);
}

/** The heading of an overlay's scale, and the values at its mild and its strong end. */
export function scaleLabels({ title, unit, min, max, lowIsWorst }: Overlay) {
  const [mild, strong] = (lowIsWorst ? [max, min] : [min, max]).map((value) => formatNumber(value));
  return { heading: columnHeading({ label: title, unit }), mild, strong };
}
