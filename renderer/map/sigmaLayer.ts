/** The bulk of the network in WebGL: every site and every plain link. It follows the map's camera. */
import Graph from "graphology";
import Sigma from "sigma";
import { layerFill, layerPlain, pathLine, sdfCircle, type FragmentLayer } from "sigma/rendering";
import { MIN_LINK_WIDTH_PX, SITE_CORE, siteRadiusPx, type Appearance } from "../../drawing/map/appearance";
import { extentOf } from "../../drawing/map/projection";
import { isPlainLink, type PlacedLink, type PlacedSite, type Scene } from "../../drawing/map/scene";
import type { Viewport } from "../../drawing/map/viewport";

/** Sigma indexes plain objects by key, where a user's id such as "constructor" would not be safe. */
const keyOf = (id: string) => `#${id}`;

function coreLayer(): FragmentLayer {
  const { UNSIGNED_BYTE } = WebGL2RenderingContext;
  return {
    name: "core",
    uniforms: [],
    attributes: [{ name: "coreColor", size: 4, type: UNSIGNED_BYTE, normalized: true, source: "core" }],
    glsl: `vec4 layer_core(vec4 v_coreColor) {
      float edge = context.sdf + ${(1 - SITE_CORE).toFixed(2)} * context.shapeSize;
      return vec4(v_coreColor.rgb, 1.0 - smoothstep(-context.aaWidth, context.aaWidth, edge));
    }`,
  };
}

export class SigmaLayer {
  private readonly sigma: Sigma;
  /** Refilled, never replaced: Sigma 4.0 keeps indexing parallel edges on the first graph that it was given. */
  private readonly graph = new Graph({ multi: true });
  private shown?: { scene: Scene; appearance: Appearance };
  /** The square that Sigma normalises positions to. Fitting it to the network keeps 32-bit floats precise. */
  private square = { x: 0, y: 0, side: 1 };
  private radiusPx = 1;

  /** Throws without WebGL. */
  constructor(container: HTMLElement) {
    const visibility = { attribute: "visibility", defaultValue: "visible" } as const;
    const look = { size: { attribute: "size" }, color: { attribute: "color" }, visibility };
    this.sigma = new Sigma(this.graph, container, {
      primitives: {
        nodes: {
          shapes: [sdfCircle()],
          variables: { core: { type: "color", default: "#000000" } },
          layers: [layerFill(), coreLayer()],
        },
        edges: { paths: [pathLine()], layers: [layerPlain()], extremities: [] },
      },
      styles: { nodes: { x: { attribute: "x" }, y: { attribute: "y" }, ...look }, edges: look },
      settings: {
        allowInvalidContainer: true,
        renderLabels: false,
        stagePadding: 0,
        itemSizesReference: "screen",
        minEdgeThickness: 2 * MIN_LINK_WIDTH_PX,
        zoomToSizeRatioFunction: () => 1 / this.radiusPx,
        // Picking is done without the GPU, so its buffer can be tiny.
        pickingDownSizingRatio: 64,
      },
    }) as Sigma;
  }

  draw(scene: Scene, appearance: Appearance, view: Viewport): void {
    const { shown } = this;
    if (shown?.scene.frame !== scene.frame || shown.appearance !== appearance)
      this.rebuild(scene, appearance);
    else if (shown.scene.links !== scene.links) this.patch(shown.scene, scene, appearance);
    this.shown = { scene, appearance };

    const { x, y, side } = this.square;
    this.radiusPx = siteRadiusPx(scene.spacing * view.scale);
    this.sigma.getCamera().setState({
      x: 0.5 + (view.x - x) / side,
      y: 0.5 + (view.y - y) / side,
      ratio: Math.min(view.width, view.height) / (side * view.scale),
    });
    // Draws now rather than on the next frame, in step with the canvases around it.
    this.sigma.refresh({ partialGraph: {}, skipIndexation: true });
  }

  dispose(): void {
    this.sigma.kill();
  }

  private rebuild(scene: Scene, appearance: Appearance): void {
    const { graph } = this;
    // Detached meanwhile, so that Sigma indexes it once rather than item by item.
    this.sigma.setGraph(new Graph());
    graph.clear();
    for (const [id, placed] of scene.sites) graph.addNode(keyOf(id), nodeOf(placed, appearance));
    for (const [id, placed] of scene.links) {
      if (!isPlainLink(placed)) continue;
      graph.addEdgeWithKey(keyOf(id), keyOf(placed.link.a), keyOf(placed.link.b), edgeOf(placed, appearance));
    }
    const bounds = scene.bounds ?? { left: 0, right: 0, bottom: 0, top: 0 };
    const [x, y, side] = [
      (bounds.left + bounds.right) / 2,
      (bounds.bottom + bounds.top) / 2,
      extentOf(bounds) || 1,
    ];
    this.square = { x, y, side };
    this.sigma.setCustomBBox({ x: [x - side / 2, x + side / 2], y: [y - side / 2, y + side / 2] });
    this.sigma.setGraph(graph);
  }

  /** Removed items are hidden, because Sigma indexes the whole graph anew for each one that is dropped. */
  private patch(before: Scene, scene: Scene, appearance: Appearance): void {
    const { graph } = this;
    const hidden = { visibility: "hidden" };
    for (const id of before.sites.keys())
      if (!scene.sites.has(id)) graph.mergeNodeAttributes(keyOf(id), hidden);
    for (const [id, placed] of scene.sites) {
      if (before.sites.get(id) !== placed) graph.mergeNode(keyOf(id), nodeOf(placed, appearance));
    }
    for (const id of before.links.keys()) {
      if (!scene.links.has(id) && graph.hasEdge(keyOf(id))) graph.mergeEdgeAttributes(keyOf(id), hidden);
    }
    for (const [id, placed] of scene.links) {
      const old = before.links.get(id);
      if (old === placed || (old?.link === placed.link && isPlainLink(old) === isPlainLink(placed))) continue;
      const [key, a, b] = [id, placed.link.a, placed.link.b].map(keyOf);
      if (graph.hasEdge(key) && (graph.source(key) !== a || graph.target(key) !== b)) {
        return this.rebuild(scene, appearance);
      }
      graph.mergeEdgeWithKey(key, a, b, edgeOf(placed, appearance));
    }
  }
}

function nodeOf({ site, x, y }: PlacedSite, appearance: Appearance) {
  const { fill, ring, size } = appearance.site(site);
  return { x, y, size, color: ring, core: fill, visibility: "visible" };
}

function edgeOf(placed: PlacedLink, appearance: Appearance) {
  const { colour, width } = appearance.link(placed.link);
  // Sigma draws an edge half as wide as its size.
  return { size: 2 * width, color: colour, visibility: isPlainLink(placed) ? "visible" : "hidden" };
}
