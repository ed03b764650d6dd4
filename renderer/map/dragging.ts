/** Follows the pointer from press to release, for the drags of `gestures.ts`. */
import { beginDrag, type Drag, type DragContext, type DragPreview } from "./gestures";
import type { Point } from "../../drawing/map/projection";

const CLICK_SLACK_PX = 4;

export class Dragging {
  /** The click that the browser sends after a drag is no pick. */
  justDragged = false;
  private current?: { drag: Drag; from: Point };

  constructor(
    surface: HTMLElement,
    signal: AbortSignal,
    contextOf: () => DragContext | undefined,
    pointerOf: (event: MouseEvent) => Point,
    private readonly onPreview: (preview: DragPreview | null) => void,
  ) {
    const listen = <Name extends keyof HTMLElementEventMap>(
      name: Name,
      listener: (event: HTMLElementEventMap[Name]) => void,
    ) => surface.addEventListener(name, listener, { signal });

    listen("pointerdown", (event) => {
      const [context, from] = [contextOf(), pointerOf(event)];
      const drag =
        event.button === 0 && context && beginDrag(context.props.drag, context, from, event.shiftKey);
      this.justDragged = false;
      this.current = drag ? { drag, from } : undefined;
      // The camera's own handler keeps the press from moving the focus, and with it from committing a field.
      surface.focus({ focusVisible: false } as FocusOptions);
      if (drag) surface.setPointerCapture(event.pointerId);
    });
    listen("pointermove", (event) => {
      if (!this.current) return;
      const [{ drag, from }, to] = [this.current, pointerOf(event)];
      this.justDragged ||= Math.hypot(to.x - from.x, to.y - from.y) > CLICK_SLACK_PX;
      if (this.justDragged) onPreview(drag.preview(to));
    });
    listen("pointerup", (event) => {
      const gesture = this.justDragged && this.current?.drag.finish(pointerOf(event));
      this.cancel();
      if (gesture) contextOf()?.props.onGesture(gesture);
    });
    listen("pointercancel", () => this.cancel());
    listen("keydown", (event) => event.key === "Escape" && this.cancel());
  }

  get isActive(): boolean {
    return this.current !== undefined;
  }

  private cancel(): void {
    this.current = undefined;
    this.onPreview(null);
  }
}
