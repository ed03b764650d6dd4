import type { Pen } from "../pen";
import { FONT_FAMILY } from "../style";
import type { Palette } from "./colours";
import type { Label } from "./labels";

export function labelFont(strong: boolean): string {
  return `${strong ? "650 12px" : "500 11.5px"} ${FONT_FAMILY}`;
}

/** Measures text in the label fonts, remembering the answers. */
export function textMeasurer(ctx: Pen): (text: string, strong: boolean) => number {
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
export function paintLabels(ctx: Pen, labels: Label[], palette: Palette, dimmed: boolean): void {
  // Centred, so that a label stays by its site in a picture that is shown in a narrower font.
  ctx.textAlign = "center";
  ctx.textBaseline = "middle";
  ctx.lineWidth = 4;
  ctx.strokeStyle = `${palette.halo}eb`;
  for (const strong of [false, true]) {
    ctx.font = labelFont(strong);
    ctx.fillStyle = dimmed && !strong ? `${palette.label}73` : palette.label;
    for (const { text, x, y, width, height } of labels.filter((label) => label.strong === strong)) {
      const [centre, middle] = [Math.round(x) + width / 2, Math.round(y + height / 2) + 0.5];
      ctx.strokeText(text, centre, middle);
      ctx.fillText(text, centre, middle);
    }
  }
}
