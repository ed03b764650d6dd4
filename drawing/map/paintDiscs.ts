/** Areas on the map, such as weather cells. */
import { FONT_FAMILY } from "../style";
import type { Painting } from "./paintNetwork";
import { mercatorY, wrapLongitude } from "./projection";
import type { MapDisc } from "./types";
import { toScreen } from "./viewport";

const KM_PER_DEGREE = 111.195;

export function paintDiscs(
  { ctx, scene, view, appearance: { palette } }: Painting,
  discs: readonly MapDisc[],
): void {
  if (scene.west === null) return;
  ctx.save();
  ctx.font = `italic 11px ${FONT_FAMILY}`;
  ctx.textAlign = "center";
  ctx.textBaseline = "top";
  ctx.fillStyle = ctx.strokeStyle = palette.label;
  ctx.lineWidth = 1;
  ctx.setLineDash([5, 4]);
  for (const { lon, lat, radiusKm, label } of discs) {
    const { x, y } = toScreen(view, { x: wrapLongitude(lon, scene.west), y: mercatorY(lat) });
    // Mercator stretches alike in all directions, by the secant of the latitude.
    const radius = (view.scale * radiusKm) / KM_PER_DEGREE / Math.max(0.05, Math.cos((lat * Math.PI) / 180));
    ctx.beginPath();
    ctx.arc(x, y, radius, 0, 2 * Math.PI);
    ctx.globalAlpha = 0.05;
    ctx.fill();
    ctx.globalAlpha = 0.4;
    ctx.stroke();
    ctx.globalAlpha = 0.7;
    if (ctx.measureText(label).width < 2 * radius) ctx.fillText(label, x, y - radius + 5);
  }
  ctx.restore();
}
