import type { Palette } from "./colours";
import type { Label } from "./labels";

export function labelFont(strong: boolean): string {
  return `${strong ? "650 12px" : "500 11.5px"} "Inter Variable", system-ui, sans-serif`;
}

/** Measures text in the label fonts, remembering the answers. */
export function textMeasurer(ctx: CanvasRenderingContext2D): (text: string, strong: boolean) => number {
  const widths = [new Map<string, number>(), new Map<string, number>()];
  return (text, strong) => {
    const known = widths[Number(strong)];
    let width = known.get(text);
    if (width === undefined) {
      ctx.font = labelFont(strong);
      known.set(text, (width = ctx.measureText(text).width));
    }
    return width;
  };
}

/** With `dimmed`, all but the strong labels fade with the network behind them. */
export function paintLabels(
  ctx: CanvasRenderingContext2D,
  labels: Label[],
  palette: Palette,
  dimmed: boolean,
): void {
  ctx.textBaseline = "middle";
  ctx.lineWidth = 4;
  ctx.strokeStyle = `${palette.halo}eb`;
  for (const strong of [false, true]) {
    ctx.font = labelFont(strong);
    ctx.fillStyle = dimmed && !strong ? `${palette.label}73` : palette.label;
    for (const { text, x, y, height } of labels.filter((label) => label.strong === strong)) {
      const [left, middle] = [Math.round(x), Math.round(y + height / 2) + 0.5];
      ctx.strokeText(text, left, middle);
      ctx.fillText(text, left, middle);
    }
  }
}
