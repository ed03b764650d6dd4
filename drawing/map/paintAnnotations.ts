/** What an overlay says beside its colours: the direction of links, and short tags on sites and links. */
import { lookUp } from "./paintFocus";
import { paintBadge } from "./paintMarks";
import { isNearView, linkWidthPx, paintArrow, radiusOf, type Painting } from "./paintNetwork";
import { laneWidthPx, linkPaths, pointAlong } from "./paths";
import { toScreen } from "./viewport";

/** More in view would hide the map; zooming in brings them back. */
const MAX_TAGS = 80;

export function paintAnnotations(painting: Painting): void {
  const { ctx, scene, view, appearance } = painting;
  const { links = [], sites = [] } = appearance.annotated;
  const radius = radiusOf(painting);
  const tags = sites.flatMap(({ id, tag }) =>
    lookUp(scene.sites, [id]).map((site) => {
      const { x, y } = toScreen(view, site);
      return { at: { x, y: y + 1.7 * radius + 9 }, tag };
    }),
  );
  ctx.save();
  for (const { id, direction, tag } of links) {
    const placed = scene.links.get(id);
    if (!placed) continue;
    const [path] = linkPaths(placed, view, laneWidthPx(scene, view));
    const stroke = {
      colour: appearance.link(placed.link).colour,
      widthPx: linkWidthPx(painting, placed) + 1.5,
    };
    if (direction && direction !== "backward") paintArrow(ctx, path, stroke, radius);
    if (direction && direction !== "forward") paintArrow(ctx, path.toReversed(), stroke, radius);
    if (tag)
      tags.push({
        at: pointAlong(path, direction === "backward" ? 0.65 : direction === "forward" ? 0.35 : 0.5),
        tag,
      });
  }
  const shown = tags.filter(({ at }) => isNearView(view, at));
  if (shown.length <= MAX_TAGS) for (const { at, tag } of shown) paintBadge(painting, at, tag!);
  ctx.restore();
}
