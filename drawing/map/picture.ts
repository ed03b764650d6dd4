import type { Overlay } from "../../model/view";
import { keyItem, keyText, layOutKey, type KeyItem } from "../key";
import { element, pictureOf, type Picture } from "../svg";
import { SvgPen } from "../svg-pen";
import { appearanceOf } from "./appearance";
import type { Atlas } from "./atlas";
import { scaleColour } from "./colours";
import { placeLabels, rankSites } from "./labels";
import { legendEntries, scaleLabels } from "./legend";
import { tagBoxes } from "./paintAnnotations";
import { clipToWorld, paintBase } from "./paintBase";
import { focusOf, lookUp } from "./paintFocus";
import { textMeasurer } from "./paintLabels";
import { paintLinks, paintSites } from "./paintNetwork";
import { paintTop } from "./paintTop";
import { overlaps } from "./projection";
import type { PlacedLink, PlacedSite, Scene } from "./scene";
import type { MapContent } from "./types";
import { visibleBounds, type Viewport } from "./viewport";

const MAX_SINGLED_OUT = 6;
const WEDGE = { width: 120, steps: 24 };

/** What the window would show in `view`, with the legend below it. Pictures are for paper, so always light. */
export function pictureOfMap(
  content: Omit<MapContent, "scheme">,
  scene: Scene,
  view: Viewport,
  atlas?: Atlas,
): Picture {
  const { overlay, marks } = content;
  const ctx = new SvgPen();
  const appearance = appearanceOf("light", overlay);
  const painting = { ctx, scene, view, appearance };
  ctx.rect(0, 0, view.width, view.height);
  ctx.clip();
  paintBase(ctx, view, scene.west, appearance.palette, atlas);
  ctx.lineJoin = "round";

  // In order of value: the strongest lie on top, and equal looks share one SVG element.
  const widthOf = ({ link }: PlacedLink) => appearance.link(link).width;
  const sizeOf = ({ site }: PlacedSite) => appearance.site(site).size;
  const shown = visibleBounds(view, 20);
  const links = [...scene.links.values()].filter(({ bounds }) => overlaps(bounds, shown));
  ctx.save();
  clipToWorld(ctx, view, scene.west);
  paintLinks(
    painting,
    links.sort((a, b) => widthOf(a) - widthOf(b)),
  );
  paintSites(
    painting,
    [...scene.sites.values()].sort((a, b) => sizeOf(a) - sizeOf(b)),
  );
  ctx.restore();

  const focus = focusOf(scene, content);
  const strong = new Set([...focus.sites, ...focus.ends, ...singledOut(content, scene)]);
  const labels = placeLabels(
    scene,
    view,
    { ranked: rankSites(scene), strong },
    textMeasurer(ctx),
    tagBoxes(painting),
  );
  paintTop(painting, { focus, marks, hovered: null, labels });

  const entries = legendEntries({ ...content, scheme: "light" }).map(keyItem);
  const key = layOutKey(
    [...(overlay && !overlay.kinds ? scaleItems(overlay) : []), ...entries],
    view.width,
    view.height,
  );
  return pictureOf(view.width, key.bottom, ctx.markup() + key.markup);
}

/** No tooltip can name a site in a picture, so those at a failure or in a sparse overlay come first. */
function singledOut({ overlay, marks }: Pick<MapContent, "overlay" | "marks">, scene: Scene): PlacedSite[] {
  const ids = (kind: "sites" | "links") =>
    [(overlay?.[kind] ?? []).map(({ id }) => id), [...(marks?.failed[kind] ?? [])]].flatMap((list) =>
      list.length <= MAX_SINGLED_OUT ? list : [],
    );
  return [
    ...lookUp(scene.sites, ids("sites")),
    ...lookUp(scene.links, ids("links")).flatMap(({ a, b }) => [a, b]),
  ];
}

function scaleItems(overlay: Overlay): KeyItem[] {
  const { heading, mild, strong } = scaleLabels(overlay);
  const from = keyText(mild, 0);
  const left = from.width + 6;
  const to = keyText(strong, left + WEDGE.width + 6);
  // Each slice reaches to the wide end, under the next ones, so that no seams show.
  const slices = Array.from({ length: WEDGE.steps }, (_, step) => {
    const [x, reach] = [left + (step * WEDGE.width) / WEDGE.steps, 1.5 + (3.6 * step) / WEDGE.steps];
    const d = overlay.diverging
      ? `M${x} 2H${left + WEDGE.width}V10H${x}Z`
      : `M${x} ${(6 - reach).toFixed(2)}L${left + WEDGE.width} 0.9V11.1L${x} ${(6 + reach).toFixed(2)}Z`;
    return element("path", { d, fill: scaleColour(step / (WEDGE.steps - 1), "light", overlay.diverging) });
  });
  return [
    keyText(heading, 0, { isBold: true }),
    { width: to.width, markup: from.markup + slices.join("") + to.markup },
  ];
}
