/** What an overlay says beside its colours: the direction of links, and short tags on sites and links. */
import type { Box } from "./labels";
import { lookUp } from "./paintFocus";
import { badgeBox, paintBadge } from "./paintMarks";
import { isNearView, linkWidthPx, paintArrow, radiusOf, type Painting } from "./paintNetwork";
import { laneWidthPx, linkPaths, pointAlong } from "./paths";
import type { PlacedLink } from "./scene";
import { toScreen } from "./viewport";

/** More in view would hide the map; zooming in brings them back. */
const MAX_TAGS = 80;
/** How far along its link a tag sits, clear of the arrows. */
const TAG_SHARES = { forward: 0.35, backward: 0.65, both: 0.5 };

const pathOf = ({ scene, view }: Painting, placed: PlacedLink) =>
  linkPaths(placed, view, laneWidthPx(scene, view))[0];

function shownTags(painting: Painting) {
  const { scene, view, appearance } = painting;
  const { links = [], sites = [] } = appearance.annotated;
  const below = 1.7 * radiusOf(painting) + 9;
  const tags = [
    ...sites.flatMap(({ id, tag }) =>
      lookUp(scene.sites, [id]).map((site) => {
        const { x, y } = toScreen(view, site);
        return { at: { x, y: y + below }, text: tag! };
      }),
    ),
    ...links.flatMap(({ id, tag, direction = "both" }) =>
      lookUp(scene.links, tag ? [id] : []).map((placed) => ({
        at: pointAlong(pathOf(painting, placed), TAG_SHARES[direction]),
        text: tag!,
      })),
    ),
  ].filter(({ at }) => isNearView(view, at));
  return tags.length <= MAX_TAGS ? tags : [];
}

/** For the sites' names to keep clear of. */
export function tagBoxes(painting: Painting): Box[] {
  return shownTags(painting).map(({ at, text }) => badgeBox(painting, at, text));
}

export function paintAnnotations(painting: Painting): void {
  const { ctx, scene, appearance } = painting;
  const radius = radiusOf(painting);
  ctx.save();
  for (const { id, direction } of appearance.annotated.links ?? []) {
    const placed = scene.links.get(id);
    if (!placed || !direction) continue;
    const path = pathOf(painting, placed);
    const stroke = {
      colour: appearance.link(placed.link).colour,
      widthPx: linkWidthPx(painting, placed) + 1.5,
    };
    if (direction !== "backward") paintArrow(ctx, path, stroke, radius);
    if (direction !== "forward") paintArrow(ctx, path.toReversed(), stroke, radius);
  }
  for (const { at, text } of shownTags(painting)) paintBadge(painting, at, text);
  ctx.restore();
}
