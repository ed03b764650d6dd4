import { useEffect, useRef } from "react";
import type { Sketch } from "../../model/sketch";
import { atlasAt, detailFor, loadAtlas } from "./atlas-levels";
import { PALETTES } from "../../drawing/map/colours";
import type { Scheme } from "../../drawing/style";
import { contextOf, resetCanvas } from "./graphics";
import { paintBase } from "../../drawing/map/paintBase";
import { layOutSketch, paintSketch } from "./paintSketch";

export interface SketchViewProps {
  sketch: Sketch;
  scheme: Scheme;
  /** The shape and nominal size; the picture scales to its container's width. */
  width: number;
  height: number;
  /** What the picture shows, for screen readers. */
  label: string;
}

/** The finest base map is not worth loading for a thumbnail. */
const MAX_DETAIL = 1;

export function SketchView({ sketch, scheme, width, height, label }: SketchViewProps) {
  const canvas = useRef<HTMLCanvasElement>(null);

  useEffect(() => {
    if (!canvas.current) return undefined;
    const ctx = contextOf(canvas.current, true);
    const layout = layOutSketch(sketch, { width, height });
    const detail = Math.min(MAX_DETAIL, detailFor(layout.view.scale));
    let isCurrent = true;
    const paint = () => {
      if (!isCurrent || ctx.canvas.clientWidth === 0) return;
      resetCanvas(ctx, layout.view, (devicePixelRatio * ctx.canvas.clientWidth) / width);
      paintBase(ctx, layout.view, layout.west, PALETTES[scheme], atlasAt(detail));
      paintSketch(ctx, layout, PALETTES[scheme]);
    };
    const resizes = new ResizeObserver(paint);
    resizes.observe(ctx.canvas);
    if (sketch.geographic) void loadAtlas(detail).then(paint);
    return () => {
      isCurrent = false;
      resizes.disconnect();
    };
  }, [sketch, scheme, width, height]);

  const style = { display: "block", width: "100%", aspectRatio: `${width} / ${height}` };
  return <canvas ref={canvas} role="img" aria-label={label} style={style} />;
}
