import { useMemo, type ReactNode } from "react";
import { counted, formatNumber } from "../../model/units";
import { columnHeading, type FocusRoute, type Overlay } from "../../model/view";
import { ROUTE_STYLES } from "../../drawing/map/appearance";
import { PALETTES, scaleColour } from "../../drawing/map/colours";
import type { Scheme } from "../../drawing/style";
import classes from "./NetworkMap.module.css";
import { MAX_ARCS } from "../../drawing/map/paintFocus";
import { FATE_STYLES, MAX_FATE_ARCS, type DrawnFate } from "../../drawing/map/paintMarks";
import type { NetworkMapProps } from "./types";

const ROLES: FocusRoute["role"][] = ["working", "protection", "previous"];

/** Explains only what is on the map now. */
export function Legend({ network, scheme, routes, arcs, overlay, marks }: NetworkMapProps) {
  const palette = PALETTES[scheme];
  const { sites, links } = network;
  const has = useMemo(
    () => ({
      estimated: sites.some((site) => site.positionEstimated),
      candidate: links.some((link) => link.candidate),
      oneWay: links.some((link) => link.oneWay),
    }),
    [sites, links],
  );
  if (sites.length === 0) return null;
  const fates = routes.length > 0 ? [] : (marks?.fates ?? []).filter(({ fate }) => fate in FATE_STYLES);
  const drawnFates = [...new Set(fates.slice(0, MAX_FATE_ARCS).map(({ fate }) => fate as DrawnFate))];
  const isPlain = !overlay && routes.length === 0;
  const linkColour = overlay?.links.length ? palette.unmeasured : palette.link;

  return (
    <div className={classes.legend} role="group" aria-label="Map legend">
      {overlay && <Scale overlay={overlay} scheme={scheme} />}
      <ul>
        {isPlain && (
          <Entry label="Site">
            <circle cx={13} cy={6} r={4} fill={palette.site} />
          </Entry>
        )}
        {isPlain && links.length > 0 && (
          <Entry label="Link">
            <path d="M2 6H24" stroke={palette.link} />
          </Entry>
        )}
        {has.estimated && (
          <Entry label="Estimated position">
            <circle cx={13} cy={6} r={4} fill={palette.halo} stroke={palette.site} strokeWidth={1.4} />
          </Entry>
        )}
        {has.candidate && (
          <Entry label="Candidate link">
            <path d="M2 6H24" stroke={linkColour} strokeDasharray="4 5" />
          </Entry>
        )}
        {has.oneWay && (
          <Entry label="One-way link">
            <path d="M2 6H24M12 3.5L18 6L12 8.5Z" stroke={linkColour} fill={linkColour} />
          </Entry>
        )}
        {ROLES.filter((role) => routes.some((route) => route.role === role)).map((role) => {
          const { label, widthPx, dash } = ROUTE_STYLES[role];
          const width = 0.85 * widthPx;
          return (
            <Entry key={role} label={label}>
              <path
                d="M3 6H23"
                stroke={palette.routes[role]}
                strokeWidth={width}
                strokeDasharray={dash.map((part) => part * width).join(" ") || undefined}
              />
            </Entry>
          );
        })}
        {marks && marks.failed.links.size + marks.failed.sites.size > 0 && (
          <Entry label="Failed">
            <circle cx={13} cy={6} r={6} fill={palette.failed} />
            <path d="M10.5 3.5l5 5m0-5l-5 5" stroke={palette.halo} strokeWidth={1.4} />
          </Entry>
        )}
        {drawnFates.map((fate) => (
          <Entry key={fate} label={FATE_STYLES[fate].label}>
            <path
              d="M2 10Q13 -3 24 10"
              stroke={palette.fates[fate]}
              strokeDasharray={FATE_STYLES[fate].dash.join(" ") || undefined}
            />
          </Entry>
        ))}
        {drawnFates.length > 0 && fates.length > MAX_FATE_ARCS && (
          <li>The worst {MAX_FATE_ARCS} are drawn.</li>
        )}
        {arcs.length > 0 && (
          <Entry
            label={
              arcs.length > MAX_ARCS ? `First ${MAX_ARCS} of ${counted(arcs.length, "demand")}` : "Demand"
            }
          >
            <path d="M2 10Q13 -3 24 10" stroke={palette.selection} />
          </Entry>
        )}
      </ul>
    </div>
  );
}

function Entry({ label, children }: { label: string; children: ReactNode }) {
  return (
    <li>
      <svg width={26} height={12} fill="none" strokeWidth={1.8} strokeLinecap="round" aria-hidden>
        {children}
      </svg>
      {label}
    </li>
  );
}

/** A wedge, because lines widen along the scale as well as changing colour. */
function Scale({ overlay, scheme }: { overlay: Overlay; scheme: Scheme }) {
  const stops = [0, 0.25, 0.5, 0.75, 1].map((share) => scaleColour(share, scheme));
  return (
    <div className={classes.scale}>
      <strong>{columnHeading({ label: overlay.title, unit: overlay.unit })}</strong>
      <div
        className={classes.wedge}
        style={{ background: `linear-gradient(to right, ${stops.join(", ")})` }}
      />
      <div className={classes.range}>
        <span>{formatNumber(overlay.lowIsWorst ? overlay.max : overlay.min)}</span>
        <span>{formatNumber(overlay.lowIsWorst ? overlay.min : overlay.max)}</span>
      </div>
    </div>
  );
}
