/**
 * The program of Rajan and Atamtürk, (3)–(5), over routes and cycles that are priced as they are needed.
 * Without cycles it is their unprotected design; with given routes, their spare capacity installation.
 */
import type { SolveControl } from "../../../model/study";
import { reverseOf, weightOf, type Path } from "../../graph/graph";
import { ShortestPathTree } from "../../graph/shortest-paths";
import type { Column, Program, Row } from "../../lp/program";
import { commodityArc, type Cut, type Point } from "./cuts";
import { arcsLoaded, channelsFor, type Design, type Instance, type Route } from "./design";
import { cycleKey, negativeCycles } from "./negative-cycles";
import { lightestSignedPath } from "./signed-path";

export interface Stage {
  withCycles: boolean;
  /** The working flow, where it is already decided. */
  routes?: Route[];
  /** By link: channels already paid for. */
  floor?: Float64Array;
}

/** A route, or with no commodity a cycle. */
export interface Candidate {
  commodity?: number;
  arcs: Path;
}

interface CutRow {
  row: number;
  slack: number[];
  /** By commodity, then by arc. */
  flow: Map<number, Map<number, number>>;
}

/** Columns 0 … links − 1 are the modules; then comes what overruns each link's limit, at a forbidding price. */
export class Master {
  readonly candidates: Candidate[] = [];
  readonly firstCandidate: number;
  private readonly columnOf = new Map<string, number>();
  private readonly cuts: CutRow[] = [];
  private readonly arcCount: number;
  private readonly tolerance: number;
  /** The first rows of their kind. The capacity rows, by arc, come before them. */
  private readonly coverRows: number;
  private readonly demandRows: number;

  constructor(
    readonly program: Program,
    private readonly instance: Instance,
    private readonly stage: Stage,
  ) {
    const { linkCost, limit, moduleSize, commodities, whole } = instance;
    const allLinks = linkCost.reduce((sum, cost) => sum + cost, 0);
    this.arcCount = 2 * linkCost.length;
    this.tolerance = 1e-8 * Math.max(1, allLinks / linkCost.length);
    const byArc = (row: Row) => Array.from({ length: this.arcCount }, () => row);
    program.addRows(byArc({ lower: 0 }));
    this.coverRows = program.addRows(byArc(stage.withCycles ? { lower: 0 } : {}));
    this.demandRows = program.addRows(commodities.map(({ volume }) => ({ lower: volume, upper: volume })));
    const capacity = (link: number) => ({
      indices: [2 * link, 2 * link + 1],
      values: [moduleSize, moduleSize],
    });
    program.addColumns(
      Array.from(linkCost, (cost, link) => {
        const upper = whole ? Math.floor(limit[link] / moduleSize) : limit[link] / moduleSize;
        const lower = Math.min(upper, (stage.floor?.[link] ?? 0) / moduleSize);
        return { ...capacity(link), cost: cost * moduleSize, lower, upper };
      }),
    );
    program.addColumns(
      Array.from(limit, (most, link) => ({
        ...capacity(link),
        cost: 100 * (1 + allLinks) * moduleSize,
        upper: most < Infinity ? Infinity : 0,
      })),
    );
    this.firstCandidate = program.columnCount;
    if (stage.routes) program.addColumns(this.enlist(stage.routes));
    stage.routes?.forEach(({ channels }, at) =>
      program.setColumnBounds(this.firstCandidate + at, channels, channels),
    );
  }

  /** The columns of the candidates that are new. They must be added to the program, in this order. */
  enlist(candidates: readonly Candidate[]): Column[] {
    return candidates.flatMap(({ commodity, arcs }) => {
      const key = keyOf({ commodity, arcs });
      if (this.columnOf.has(key)) return [];
      this.columnOf.set(key, this.firstCandidate + this.candidates.length);
      this.candidates.push({ commodity, arcs });
      const loaded = commodity === undefined ? arcs : arcsLoaded(this.instance.commodities[commodity], arcs);
      const entries = loaded.flatMap((arc) => [
        [arc, -1],
        commodity === undefined ? [this.coverRows + reverseOf(arc), 1] : [this.coverRows + arc, -1],
      ]);
      if (commodity !== undefined) entries.push([this.demandRows + commodity, 1]);
      for (const cut of this.cuts) {
        const value = coefficientIn(cut, { commodity, arcs });
        if (value !== 0) entries.push([cut.row, value]);
      }
      return [{ cost: 0, indices: entries.map(([row]) => row), values: entries.map(([, value]) => value) }];
    });
  }

  addCuts(cuts: readonly Cut[]): void {
    const { moduleSize, linkCost } = this.instance;
    const rows = cuts.map((cut, at): Row => {
      const flow = new Map<number, Map<number, number>>();
      for (const { streams, arc, coefficient } of cut.flow)
        for (const stream of streams) {
          const own = flow.get(stream.commodity) ?? new Map<number, number>();
          const taken = commodityArc(stream, arc);
          flow.set(stream.commodity, own.set(taken, (own.get(taken) ?? 0) + coefficient));
        }
      const row = { row: this.program.rowCount + at, slack: cut.slack, flow };
      if (flow.size > 0) this.cuts.push(row);
      const entries = [
        ...cut.modules.flatMap(([link, value]) =>
          [link, linkCost.length + link].map((column) => [column, value * moduleSize]),
        ),
        ...this.candidates.map((one, index) => [this.firstCandidate + index, coefficientIn(row, one)]),
      ].filter(([, value]) => value !== 0);
      const lower = cut.lower * moduleSize;
      return { lower, indices: entries.map(([column]) => column), values: entries.map(([, value]) => value) };
    });
    this.program.addRows(rows);
  }

  /** `saving` is the most that the missing columns could take off the objective; null where that is unknown. */
  async price(
    duals: Float64Array,
    control: Pick<SolveControl, "shouldStop" | "secondsLeft">,
  ): Promise<{ candidates: Candidate[]; saving: number | null }> {
    const routes = this.stage.routes ? { candidates: [], saving: 0 } : this.priceRoutes(duals);
    if (!this.stage.withCycles) return routes;
    const weights = this.instance.cycleWeights.map((cost, arc) =>
      cost === Infinity ? cost : duals[arc] - duals[this.coverRows + reverseOf(arc)],
    );
    for (const { row, slack } of this.cuts) for (const arc of slack) weights[arc] -= duals[row];
    // The exact search is slow, so it waits until nothing else is found.
    const exact = routes.candidates.length === 0;
    const { cycles, proven } = await negativeCycles(
      this.instance.graph,
      weights,
      { tolerance: this.tolerance, exact },
      control,
    );
    return {
      candidates: [...routes.candidates, ...cycles.map((arcs) => ({ arcs }))],
      saving: proven && cycles.length === 0 ? routes.saving : null,
    };
  }

  private priceRoutes(duals: Float64Array): { candidates: Candidate[]; saving: number | null } {
    const { graph, commodities } = this.instance;
    const tree = new ShortestPathTree(graph);
    const priceOf = (arc: number) => Math.max(0, duals[arc] + duals[this.coverRows + arc]);
    const binding = this.cuts.filter(({ row }) => duals[row] > 0);
    const candidates: Candidate[] = [];
    let saving = 0;
    let exact = true;
    commodities.forEach(({ source, target, volume, duplex, weights: open }, commodity) => {
      const weights = open.map((cost, arc) =>
        cost === Infinity ? cost : priceOf(arc) + (duplex ? priceOf(reverseOf(arc)) : 0),
      );
      for (const { row, flow } of binding)
        for (const [arc, value] of flow.get(commodity) ?? []) weights[arc] -= duals[row] * value;
      const signed = weights.some((weight) => weight < -1e-11);
      let arcs = signed ? lightestSignedPath(graph, source, target, weights) : null;
      if (signed && !arcs) exact = false;
      // Among routes of one price the cheapest is likeliest to last.
      arcs ??= tree.between(
        source,
        target,
        weights.map((weight, arc) => Math.max(0, weight) + 1e-11 * open[arc]),
      )!;
      const gain = duals[this.demandRows + commodity] - weightOf(arcs, weights);
      if (gain <= 10 * this.tolerance) return;
      saving += volume * gain;
      candidates.push({ commodity, arcs });
    });
    return { candidates, saving: exact ? saving : null };
  }

  designOf(values: Float64Array): Design {
    const design: Design = { routes: [], cycles: [] };
    this.candidates.forEach(({ commodity, arcs }, at) => {
      const channels = values[this.firstCandidate + at];
      if (!(channels > 1e-9)) return;
      if (commodity === undefined) design.cycles.push({ arcs, channels });
      else design.routes.push({ commodity, arcs, channels });
    });
    return design;
  }

  /** The design's routes and cycles must have been enlisted. */
  valuesOf(design: Design): Float64Array {
    const values = new Float64Array(this.program.columnCount);
    channelsFor(this.instance, design).forEach((channels, link) => {
      values[link] = Math.max(channels, this.stage.floor?.[link] ?? 0) / this.instance.moduleSize;
    });
    for (const part of [...design.routes, ...design.cycles])
      values[this.columnOf.get(keyOf(part))!] += part.channels;
    return values;
  }

  pointOf(values: Float64Array): Point {
    const { commodities, moduleSize, linkCost } = this.instance;
    const { routes, cycles } = this.designOf(values);
    const flow = commodities.map(() => new Float64Array(this.arcCount));
    const slack = new Float64Array(this.arcCount);
    for (const { commodity, arcs, channels } of routes)
      for (const arc of arcs) flow[commodity][arc] += channels / moduleSize;
    for (const { arcs, channels } of cycles) for (const arc of arcs) slack[arc] += channels / moduleSize;
    return { modules: linkCost.map((_, link) => values[link] + values[linkCost.length + link]), slack, flow };
  }
}

function keyOf({ commodity, arcs }: Candidate): string {
  return commodity === undefined ? cycleKey(arcs) : `${commodity}:${arcs.join()}`;
}

function coefficientIn({ slack, flow }: CutRow, { commodity, arcs }: Candidate): number {
  if (commodity === undefined) return slack.filter((arc) => arcs.includes(arc)).length;
  const own = flow.get(commodity);
  return own ? arcs.reduce((sum, arc) => sum + (own.get(arc) ?? 0), 0) : 0;
}
