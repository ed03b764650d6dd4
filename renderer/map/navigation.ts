/** The camera, and the gestures and keys that move it. */
import { select, type Selection } from "d3-selection";
import "d3-transition";
import { zoom, zoomIdentity, zoomTransform, type D3ZoomEvent, type ZoomTransform } from "d3-zoom";
import { clamp } from "../../drawing/map/projection";
import type { Camera, Size, Viewport } from "../../drawing/map/viewport";

export const ZOOM_STEP = 1.7;
const PAN_STEP_PX = 90;
const MOVE_MS = 250;
const PAN_KEYS: Partial<Record<string, [number, number]>> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, 1],
  ArrowDown: [0, -1],
};
const ZOOM_KEYS: Partial<Record<string, number>> = { "+": ZOOM_STEP, "=": ZOOM_STEP, "-": 1 / ZOOM_STEP };

export class Navigation {
  /** The camera has left the fitted view, so a resize keeps it rather than fitting again. */
  wandered = false;
  private size: Size = { width: 0, height: 0 };
  /** Where a running animation will end, so that quick key presses add up. */
  private destination: Camera | null = null;
  private readonly surface: Selection<HTMLElement, unknown, null, undefined>;
  private readonly behaviour = zoom<HTMLElement, unknown>().clickDistance(4).duration(MOVE_MS);

  constructor(
    private readonly element: HTMLElement,
    onMove: () => void,
    isPressTaken: () => boolean,
  ) {
    this.behaviour.filter(
      (event: MouseEvent) => event.type === "wheel" || !(event.button || event.ctrlKey || isPressTaken()),
    );
    this.behaviour.on("zoom", (event: D3ZoomEvent<HTMLElement, unknown>) => {
      if (event.sourceEvent) this.wandered = true;
      onMove();
    });
    // d3 swallows the press, but open menus close only when one reaches the document.
    this.behaviour.on("start", ({ sourceEvent }: D3ZoomEvent<HTMLElement, unknown>) => {
      if (sourceEvent instanceof MouseEvent && sourceEvent.type === "mousedown") {
        element.parentElement?.dispatchEvent(new MouseEvent("mousedown", sourceEvent));
      }
    });
    this.surface = select(element).call(this.behaviour);
  }

  get view(): Viewport {
    const { k, x, y } = zoomTransform(this.element);
    return { ...this.size, x: (this.size.width / 2 - x) / k, y: (y - this.size.height / 2) / k, scale: k };
  }

  get isAnimating(): boolean {
    return this.destination !== null;
  }

  /** Keeps the centre where it is. */
  resize(size: Size): void {
    const camera = this.destination ?? this.view;
    this.size = size;
    this.moveTo(camera, false);
  }

  limitScale(min: number, max: number): void {
    this.behaviour.scaleExtent([min, max]);
  }

  moveTo(camera: Camera, animated = true): void {
    const transform = this.transformOf(camera);
    if (!animated || matchMedia("(prefers-reduced-motion: reduce)").matches) {
      this.destination = null;
      this.surface.call(this.behaviour.transform, transform);
      return;
    }
    const destination = (this.destination = { ...camera });
    this.surface
      .transition()
      .duration(MOVE_MS)
      .ease((t) => t * (2 - t))
      .call(this.behaviour.transform, transform)
      .on("end interrupt cancel", () => {
        if (this.destination === destination) this.destination = null;
      });
  }

  zoomBy(factor: number): void {
    const from = this.destination ?? this.view;
    this.wandered = true;
    this.moveTo({ ...from, scale: clamp(from.scale * factor, ...this.behaviour.scaleExtent()) });
  }

  /** Whether the key was one that moves the camera. */
  press(key: string): boolean {
    const [pan, factor] = [PAN_KEYS[key], ZOOM_KEYS[key]];
    if (factor) this.zoomBy(factor);
    if (pan) {
      const { x, y, scale } = this.destination ?? this.view;
      this.wandered = true;
      this.moveTo({ x: x + (pan[0] * PAN_STEP_PX) / scale, y: y + (pan[1] * PAN_STEP_PX) / scale, scale });
    }
    return Boolean(pan ?? factor);
  }

  dispose(): void {
    this.behaviour.on("start zoom", null);
    this.surface.interrupt().on(".zoom", null);
  }

  private transformOf({ x, y, scale }: Camera): ZoomTransform {
    return zoomIdentity
      .translate(this.size.width / 2 - x * scale, this.size.height / 2 + y * scale)
      .scale(scale);
  }
}
