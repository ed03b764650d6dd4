/** The map without React: takes props, owns the camera and the pointer, and draws at most once a frame. */
import { appearanceOf } from "../../drawing/map/appearance";
import { atlasAt, detailFor, loadAtlas } from "./atlas-levels";
import { fittedCamera, MAX_WORLD_SCALE } from "../../drawing/map/framing";
import { pictureOfMap } from "../../drawing/map/picture";
import { Dragging } from "./dragging";
import type { DragPreview } from "./gestures";
import { detectGraphics } from "./graphics";
import { Layers, type Picture } from "./layers";
import { Navigation } from "./navigation";
import { focusOf, lookUp } from "../../drawing/map/paintFocus";
import { screenPointOf, targetAt } from "./picking";
import { positionAt, WORLD_WIDTH, type Point } from "../../drawing/map/projection";
import { boundsOfItems, buildScene, type Scene } from "../../drawing/map/scene";
import type { MapHandle, MapProbe, MapTarget, NetworkMapProps } from "./types";
import { cameraRevealing, fromScreen, type Size } from "../../drawing/map/viewport";

export interface Hover {
  target: MapTarget;
  linkCount: number;
  pointer: Point;
  size: Size;
}

export class MapController implements MapHandle {
  readonly navigation: Navigation;
  private readonly dragging: Dragging;
  private readonly layers: Layers;
  private readonly resizes: ResizeObserver;
  private readonly listeners = new AbortController();
  private props?: NetworkMapProps;
  private content?: Pick<Picture, "scene" | "appearance" | "focus">;
  private hovered: MapTarget | null = null;
  private pendingFrame = 0;

  constructor(
    private readonly surface: HTMLElement,
    private readonly onHover: (hover: Hover | null) => void,
    onPreview: (preview: DragPreview | null) => void,
  ) {
    this.layers = new Layers(surface, detectGraphics(), this.scheduleDraw);
    this.navigation = new Navigation(
      surface,
      () => {
        this.hover(null);
        this.scheduleDraw();
      },
      () => this.dragging.isActive,
    );
    this.dragging = new Dragging(
      surface,
      this.listeners.signal,
      () =>
        this.content &&
        this.props && { scene: this.content.scene, view: this.navigation.view, props: this.props },
      (event) => this.pointerOf(event),
      onPreview,
    );
    this.resizes = new ResizeObserver(() => {
      const { width, height } = this.navigation.view;
      this.resize();
      // At once, or the old picture would show stretched for a frame.
      if (width !== this.navigation.view.width || height !== this.navigation.view.height) this.draw();
    });
    this.resizes.observe(surface);
    const options = { signal: this.listeners.signal };
    surface.addEventListener("click", (event) => this.pick(event), options);
    surface.addEventListener("pointermove", (event) => this.hover(event.buttons ? null : event), options);
    surface.addEventListener("pointerleave", () => this.hover(null), options);
    surface.addEventListener("keydown", (event) => this.press(event), options);
  }

  update(props: NetworkMapProps): void {
    const [before, content] = [this.props, this.content];
    const same = (...keys: (keyof NetworkMapProps)[]) => keys.every((key) => before?.[key] === props[key]);
    const scene = content && same("network") ? content.scene : buildScene(props.network, content?.scene);
    this.props = props;
    this.content = {
      scene,
      appearance:
        content && same("scheme", "overlay") ? content.appearance : appearanceOf(props.scheme, props.overlay),
      focus:
        content && same("network", "selectedSites", "selectedLinks", "routes", "arcs")
          ? content.focus
          : focusOf(scene, props),
    };
    if (scene !== content?.scene) {
      this.hover(null);
      this.limitZoom(scene);
    }
    if (!content) this.resize();
    else if (scene.frame !== content.scene.frame) this.fit(false);
    // A resize after an edit must not refit the map under the planner's hands.
    else if (JSON.stringify(scene.bounds) !== JSON.stringify(content.scene.bounds))
      this.navigation.wandered = true;
    this.scheduleDraw();
  }

  fit(animated = true): void {
    this.navigation.wandered = false;
    if (this.content && this.hasRoom)
      this.navigation.moveTo(fittedCamera(this.content.scene, this.navigation.view), animated);
  }

  reveal(items: Parameters<MapHandle["reveal"]>[0]): void {
    if (!this.content || !this.hasRoom) return;
    const { scene } = this.content;
    const { view } = this.navigation;
    const bounds = boundsOfItems(lookUp(scene.sites, items.sites), lookUp(scene.links, items.links));
    const camera = bounds ? cameraRevealing(bounds, view) : view;
    if (camera === view) return;
    this.navigation.wandered = true;
    this.navigation.moveTo(camera);
  }

  /** The map as it is framed now. */
  async picture() {
    const { props, content } = this;
    if (!props || !content || !this.hasRoom) return undefined;
    const view = { ...this.navigation.view };
    const detail = detailFor(view.scale);
    if (content.scene.west !== null) await loadAtlas(detail);
    return pictureOfMap(props, content.scene, view, atlasAt(detail));
  }

  readonly probe: MapProbe = {
    pointOf: (target) =>
      this.content ? screenPointOf(this.content.scene, this.navigation.view, target) : null,
    camera: () => {
      const { x, y, scale } = this.navigation.view;
      return { x, y, scale };
    },
    isSettled: () => this.hasRoom && this.pendingFrame === 0 && !this.navigation.isAnimating,
  };

  dispose(): void {
    this.listeners.abort();
    this.resizes.disconnect();
    this.navigation.dispose();
    this.layers.dispose();
    cancelAnimationFrame(this.pendingFrame);
    this.props = this.content = undefined;
  }

  private get hasRoom(): boolean {
    const { width, height } = this.navigation.view;
    return width > 0 && height > 0;
  }

  private readonly scheduleDraw = () => {
    this.pendingFrame ||= requestAnimationFrame(() => this.draw());
  };

  private draw(): void {
    cancelAnimationFrame(this.pendingFrame);
    this.pendingFrame = 0;
    if (!this.content || !this.hasRoom) return;
    this.layers.draw({
      ...this.content,
      marks: this.props?.marks ?? null,
      hovered: this.hovered,
      view: this.navigation.view,
    });
  }

  private resize(): void {
    const size = { width: this.surface.offsetWidth, height: this.surface.offsetHeight };
    if (!this.content || size.width === 0 || size.height === 0) return;
    this.navigation.resize(size);
    this.limitZoom(this.content.scene);
    if (!this.navigation.wandered) this.fit(false);
  }

  private limitZoom(scene: Scene): void {
    if (!this.hasRoom) return;
    const { scale } = fittedCamera(scene, this.navigation.view);
    if (scene.west === null) this.navigation.limitScale(scale / 8, scale * 5000);
    else
      this.navigation.limitScale(
        Math.min(scale, (0.7 * this.navigation.view.width) / WORLD_WIDTH),
        MAX_WORLD_SCALE,
      );
  }

  private pointerOf(event: MouseEvent): Point {
    const { left, top } = this.surface.getBoundingClientRect();
    return { x: event.clientX - left, y: event.clientY - top };
  }

  private pick(event: MouseEvent): void {
    if (!this.content || this.dragging.justDragged) return;
    const [{ scene }, { view }, pointer] = [this.content, this.navigation, this.pointerOf(event)];
    this.props?.onPick(targetAt(scene, view, pointer), {
      additive: event.shiftKey || event.ctrlKey || event.metaKey,
      position: positionAt(fromScreen(view, pointer), scene.west),
    });
  }

  private hover(event: MouseEvent | null): void {
    const [scene, { view }] = [this.content?.scene, this.navigation];
    const pointer = event && this.pointerOf(event);
    const target = scene && pointer ? targetAt(scene, view, pointer) : null;
    if (target?.kind === this.hovered?.kind && target?.id === this.hovered?.id) return;
    this.hovered = target;
    this.surface.style.cursor = target ? "pointer" : "";
    const linkCount = (target && scene?.linksAt.get(target.id)?.length) ?? 0;
    this.onHover(target && pointer && { target, linkCount, pointer, size: view });
    this.scheduleDraw();
  }

  private press(event: KeyboardEvent): void {
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    if (event.key === "0" || event.key === "Home") this.fit();
    else if (!this.navigation.press(event.key)) return;
    event.preventDefault();
  }
}
