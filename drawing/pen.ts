/** The part of a 2D canvas that the painters use, and that `SvgPen` records. */
export interface Pen extends Pick<
  CanvasRenderingContext2D,
  | "fillStyle"
  | "strokeStyle"
  | "globalAlpha"
  | "lineWidth"
  | "lineCap"
  | "lineJoin"
  | "font"
  | "textAlign"
  | "textBaseline"
  | "save"
  | "restore"
  | "beginPath"
  | "moveTo"
  | "lineTo"
  | "quadraticCurveTo"
  | "rect"
  | "fillRect"
  | "fillText"
  | "strokeText"
> {
  setLineDash(dash: number[]): void;
  /** Whole circles only. */
  arc(x: number, y: number, radius: number, from: 0, to: number): void;
  roundRect(x: number, y: number, width: number, height: number, radius: number): void;
  fill(rule?: CanvasFillRule): void;
  stroke(): void;
  clip(): void;
  measureText(text: string): { width: number };
}
