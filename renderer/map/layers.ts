/**
 * Three layers, bottom up: the ground (base map and shaped links), Sigma, and the focus (routes,
 * selection, labels). Each is drawn only when its own inputs change, so a selection never waits for the network.
 * Where WebGL is missing or too slow, the ground takes over what Sigma would draw.
 */
import type { Appearance } from "../../drawing/map/appearance";
import { atlasAt, detailFor, loadAtlas } from "./atlas-levels";
import { coveredBoxes } from "./covered";
import { contextOf, resetCanvas, suitsWebGl, type Graphics } from "./graphics";
import { tagBoxes } from "../../drawing/map/paintAnnotations";
import { placeLabels, rankSites, type Label } from "../../drawing/map/labels";
import type { Focus } from "../../drawing/map/paintFocus";
import { textMeasurer } from "../../drawing/map/paintLabels";
import { paintTop } from "../../drawing/map/paintTop";
import type { PlacedSite, Scene } from "../../drawing/map/scene";
import { Ground } from "./ground";
import { SigmaLayer } from "./sigmaLayer";
import type { MapMarks, MapTarget } from "./types";
import type { Viewport } from "../../drawing/map/viewport";

export interface Picture {
  scene: Scene;
  appearance: Appearance;
  focus: Focus;
  marks: MapMarks | null;
  hovered: MapTarget | null;
  view: Viewport;
}

export class Layers {
  private readonly ground: Ground;
  private readonly top: CanvasRenderingContext2D;
  private readonly sigmaHost = document.createElement("div");
  private sigma: SigmaLayer | null = null;
  private measure: ReturnType<typeof textMeasurer>;
  private ranked: PlacedSite[] = [];
  private labels: Label[] = [];
  private readonly lastInputs = new Map<string, unknown[]>();
  private readonly requestedDetails = new Set<number>();

  /** `onStale` asks for another `draw`: something that the picture needs has arrived. */
  constructor(
    private readonly host: HTMLElement,
    private graphics: Graphics,
    private readonly onStale: () => void,
  ) {
    this.ground = new Ground(graphics !== "hardware");
    this.top = contextOf(document.createElement("canvas"), graphics !== "hardware");
    this.measure = textMeasurer(this.top);
    host.append(this.ground.canvas, this.sigmaHost, this.top.canvas);
    document.fonts.addEventListener("loadingdone", this.remeasure);
  }

  draw({ scene, appearance, focus, marks, hovered, view }: Picture): void {
    const camera = [view.x, view.y, view.scale, view.width, view.height, devicePixelRatio];
    const sigma = this.sigmaFor(scene);
    const atlas = scene.west === null ? undefined : this.atlasFor(view);

    const ground = { scene, appearance, atlas, view: { ...view }, pixelRatio: devicePixelRatio };
    if (!this.ground.draw({ ...ground, isUnderSigma: sigma !== null })) this.onStale();
    if (this.changed("sigma", [scene.links, appearance, sigma, ...camera]))
      sigma?.draw(scene, appearance, view);

    if (this.changed("ranks", [scene.links])) this.ranked = rankSites(scene);
    const top = { ctx: this.top, scene, view, appearance };
    const tags = appearance.annotated.links?.length || appearance.annotated.sites?.length ? appearance : null;
    if (this.changed("labels", [focus, tags, appearance, this.measure, ...camera])) {
      const strong = new Set([...focus.sites, ...focus.ends]);
      this.labels = placeLabels(scene, view, { ranked: this.ranked, strong }, this.measure, [
        ...tagBoxes(top),
        ...coveredBoxes(this.host),
      ]);
    }
    if (this.changed("top", [this.labels, appearance, marks, hovered])) {
      resetCanvas(this.top, view);
      paintTop(top, { focus, marks, hovered, labels: this.labels });
    }
  }

  dispose(): void {
    document.fonts.removeEventListener("loadingdone", this.remeasure);
    this.sigma?.dispose();
    this.sigma = null;
    for (const layer of [this.ground.canvas, this.sigmaHost, this.top.canvas]) layer.remove();
  }

  private readonly remeasure = () => {
    this.measure = textMeasurer(this.top);
    this.onStale();
  };

  private sigmaFor(scene: Scene): SigmaLayer | null {
    const wanted = suitsWebGl(this.graphics, scene.sites.size + scene.links.size);
    if (wanted && !this.sigma) {
      try {
        this.sigma = new SigmaLayer(this.sigmaHost);
      } catch (error) {
        console.warn("WebGL failed to start, so the map is drawn without it.", error);
        this.graphics = "none";
        this.sigmaHost.replaceChildren();
      }
    } else if (!wanted && this.sigma) {
      this.sigma.dispose();
      this.sigma = null;
    }
    return this.sigma;
  }

  private atlasFor(view: Viewport) {
    const detail = detailFor(view.scale);
    // The coarsest level arrives at once and stands in for the others.
    for (const level of [0, detail]) {
      if (!this.requestedDetails.has(level)) void loadAtlas(level).then(this.onStale);
      this.requestedDetails.add(level);
    }
    return atlasAt(detail);
  }

  private changed(step: string, inputs: unknown[]): boolean {
    const last = this.lastInputs.get(step);
    this.lastInputs.set(step, inputs);
    return !last || inputs.some((input, index) => input !== last[index]);
  }
}
