/** How sites and links look. Sizes are multiples of the site radius, which follows density and zoom. */
import type { Link, Site } from "../../model/network";
import type { FocusRoute, Overlay, OverlayValue } from "../../model/view";
import type { Scheme } from "../style";
import { PALETTES, scaleColour, type Palette } from "./colours";
import { clamp } from "./projection";

export interface SiteLook {
  fill: string;
  ring: string;
  size: number;
}

export interface LinkLook {
  colour: string;
  width: number;
}

/** Looks are shared objects: equal looks are identical, and can be drawn in one batch. */
export interface Appearance {
  palette: Palette;
  site(site: Site): SiteLook;
  link(link: Link): LinkLook;
  /** The overlay's values that have a tag or a direction. */
  annotated: Partial<Pick<Overlay, "links" | "sites">>;
}

/** The part of a site's radius inside its ring. */
export const SITE_CORE = 0.74;
export const MIN_LINK_WIDTH_PX = 0.7;
const LINK_WIDTH = 0.28;
const SCALE_STEPS = 48;

/** Dashes are in multiples of the width. Listed from the bottom up, so a shared link shows every role. */
export const ROUTE_STYLES: Record<FocusRoute["role"], { label: string; widthPx: number; dash: number[] }> = {
  previous: { label: "Previous route", widthPx: 4, dash: [0, 1.9] },
  working: { label: "Working route", widthPx: 5, dash: [] },
  protection: { label: "Protection route", widthPx: 3.5, dash: [2.4, 2.2] },
};

export function siteRadiusPx(spacingPx: number): number {
  return clamp(0.66 * Math.sqrt(spacingPx), 1.4, 6.5);
}

export function overlayShare(
  value: number,
  { min, max, lowIsWorst }: Pick<Overlay, "min" | "max" | "lowIsWorst">,
): number {
  const share = max > min ? clamp((value - min) / (max - min) || 0, 0, 1) : 0;
  return lowIsWorst ? 1 - share : share;
}

export function appearanceOf(scheme: Scheme, overlay: Overlay | null): Appearance {
  const palette = PALETTES[scheme];
  const shares = Array.from({ length: SCALE_STEPS + 1 }, (_, step) => step / SCALE_STEPS);
  const looksById = <Look>(values: OverlayValue[] | undefined, lookAt: (share: number) => Look) => {
    if (!overlay || !values) return new Map<string, Look>();
    const looks = shares.map(lookAt);
    return new Map(
      values.map(({ id, value }) => [id, looks[Math.round(overlayShare(value, overlay) * SCALE_STEPS)]]),
    );
  };

  const strengthOf = (share: number) => (overlay?.diverging ? Math.abs(2 * share - 1) : share);
  const links = looksById(overlay?.links, (share) => ({
    colour: scaleColour(share, scheme, overlay?.diverging),
    width: LINK_WIDTH * (1 + 2 * strengthOf(share)),
  }));
  const sites = looksById(overlay?.sites, (share) => ({
    fill: scaleColour(share, scheme, overlay?.diverging),
    ring: palette.halo,
    size: 1 + 0.7 * strengthOf(share),
  }));
  const plainLink = { colour: links.size > 0 ? palette.unmeasured : palette.link, width: LINK_WIDTH };
  // Under an overlay, sites step back to a neutral colour that is no value on the scale.
  const ink = sites.size > 0 ? palette.unmeasured : overlay ? palette.routes.previous : palette.site;
  const plainSite = { fill: ink, ring: palette.halo, size: 1 };
  const hollow = new Map(
    [plainSite, ...sites.values()].map((look) => [
      look,
      { fill: look.ring, ring: look.fill, size: look.size * 0.85 },
    ]),
  );
  return {
    palette,
    annotated: {
      links: overlay?.links.filter(({ tag, direction }) => tag ?? direction),
      sites: overlay?.sites?.filter(({ tag }) => tag),
    },
    link: (link) => links.get(link.id) ?? plainLink,
    site(site) {
      const look = sites.get(site.id) ?? plainSite;
      return (site.positionEstimated && hollow.get(look)) || look;
    },
  };
}
