import { useMemo } from "react";
import { SYMBOL_SIZE, SYMBOL_STROKE_WIDTH } from "../../drawing/key";
import { scaleColour } from "../../drawing/map/colours";
import { legendEntries, scaleLabels, type LegendContent } from "../../drawing/map/legend";
import type { Scheme } from "../../drawing/style";
import type { Overlay } from "../../model/view";
import classes from "./NetworkMap.module.css";

export function Legend({ network, scheme, routes, arcs, overlay, marks }: LegendContent) {
  const entries = useMemo(
    () => legendEntries({ network, scheme, routes, arcs, overlay, marks }),
    [network, scheme, routes, arcs, overlay, marks],
  );
  if (network.sites.length === 0) return null;
  return (
    <div className={classes.legend} role="group" aria-label="Map legend" data-covers-map>
      {overlay && !overlay.kinds && <Scale overlay={overlay} scheme={scheme} />}
      <ul>
        {entries.map(({ label, shapes }) => (
          <li key={label}>
            {shapes.length > 0 && (
              <svg
                {...SYMBOL_SIZE}
                fill="none"
                strokeWidth={SYMBOL_STROKE_WIDTH}
                strokeLinecap="round"
                aria-hidden
              >
                {shapes.map((shape) => (
                  <path key={shape.d} {...shape} />
                ))}
              </svg>
            )}
            {label}
          </li>
        ))}
      </ul>
    </div>
  );
}

/** A wedge, because lines widen along the scale as well as changing colour. */
function Scale({ overlay, scheme }: { overlay: Overlay; scheme: Scheme }) {
  const stops = [0, 0.25, 0.5, 0.75, 1].map((share) => scaleColour(share, scheme, overlay.diverging));
  const { heading, mild, strong } = scaleLabels(overlay);
  return (
    <div className={classes.scale}>
      <strong>{heading}</strong>
      <div
        className={classes.wedge}
        data-diverging={overlay.diverging}
        style={{ background: `linear-gradient(to right, ${stops.join(", ")})` }}
      />
      <div className={classes.range}>
        <span>{mild}</span>
        <span>{strong}</span>
      </div>
    </div>
  );
}
