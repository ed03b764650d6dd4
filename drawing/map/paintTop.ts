import type { Label } from "./labels";
import { paintAnnotations } from "./paintAnnotations";
import { clipToWorld } from "./paintBase";
import { paintDiscs } from "./paintDiscs";
import { paintFocus, paintHover, type Focus } from "./paintFocus";
import { paintLabels } from "./paintLabels";
import { paintFailures, paintFates } from "./paintMarks";
import type { Painting } from "./paintNetwork";
import type { MapMarks, MapTarget } from "./types";

interface Top {
  focus: Focus;
  marks: MapMarks | null;
  hovered: MapTarget | null;
  labels: Label[];
}

/** All that lies over the sites and links, bottom up. */
export function paintTop(painting: Painting, { focus, marks, hovered, labels }: Top): void {
  const { ctx, scene, view, appearance } = painting;
  ctx.save();
  clipToWorld(ctx, view, scene.west);
  if (marks?.discs) paintDiscs(painting, marks.discs);
  if (marks && focus.routes.length === 0) paintFates(painting, marks);
  paintFocus(painting, focus);
  if (hovered) paintHover(painting, hovered);
  ctx.restore();
  paintLabels(ctx, labels, appearance.palette, focus.routes.length > 0);
  if (focus.routes.length === 0) paintAnnotations(painting);
  if (marks) paintFailures(painting, marks);
}
