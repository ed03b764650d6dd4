/** One expensive evaluation: the grooming design that serves most of a region's traffic with so many pairs. */
import { byId } from "../../model/lookup";
import { channelsOf, type Network } from "../../model/network";
import type { SolveControl } from "../../model/study";
import { linkOf } from "../graph/graph";
import { kShortestPaths } from "../graph/k-shortest-paths";
import { graphOfNetwork } from "../graph/network-graph";
import { withProgram, type Column, type Row } from "../lp/program";
import type { Design } from "./details";
import type { Region } from "./read";

export const ROUTES_PER_DEMAND = 3;

type Control = Pick<SolveControl, "shouldStop" | "secondsLeft">;

/** By demand, then by route: indices into the region's links. */
export type Routes = number[][][];

export interface DesignRun {
  unserved: number;
  bound: number;
  design: Design;
}

/** The columns of one way to carry a demand: the share of it sent, and the express pairs, if it has its own. */
interface Way {
  demand: number;
  links: number[];
  share: number;
  express?: number;
}

/** Null if stopped. */
export function routesOf(network: Network, region: Region, control: Control): Routes | null {
  const sites = region.sites.map((id) => byId(network.sites).get(id)!);
  const { graph, siteIndex } = graphOfNetwork({ ...network, sites, riskGroups: [] }, region.links);
  const weights = Float64Array.from(graph.head, (_, arc) => region.links[linkOf(arc)].lengthKm ?? 1);
  const routes: Routes = [];
  for (const { a, b } of region.demands) {
    if (control.shouldStop()) return null;
    const paths = kShortestPaths(graph, siteIndex.get(a)!, siteIndex.get(b)!, weights, ROUTES_PER_DEMAND);
    routes.push(paths.map((path) => path.map(linkOf)));
  }
  return routes;
}

/** A run that is cut short gives its best design, perhaps an empty one, and a weaker bound. */
export async function runDesign(
  network: Network,
  region: Region,
  routes: Routes,
  pairs: number,
  control: Control,
  seconds = Infinity,
): Promise<DesignRun> {
  const nothing = { unserved: region.gbps, bound: region.gbps, design: { shared: [], flows: [] } };
  if (pairs === 0 || region.demands.length === 0) return nothing;
  // In channels, and no more than the pairs could carry, to keep the coefficients moderate.
  const sizes = region.demands.map(({ gbps }) => Math.min(pairs, gbps / network.channelGbps));
  const largest = Math.max(...sizes);
  const { columns, rows, ways } = modelOf(network, region, routes, pairs, sizes);
  return withProgram("maximize", (program) => {
    // That heuristic takes longer than a small design does.
    program.setOptions({ mip_rel_gap: 0, mip_heuristic_run_feasibility_jump: false });
    program.addColumns(columns.map((column) => ({ ...column, cost: column.cost / largest })));
    program.addRows(rows);
    const outcome = program.solve({
      shouldStop: () => control.shouldStop(),
      secondsLeft: () => Math.min(seconds, control.secondsLeft()),
    });
    const values = program.solution()?.values;
    if (!values) return { ...nothing, bound: 0 };
    const design = designOf(network, region, ways, sizes, values);
    const left = region.gbps - design.flows.reduce((sum, { gbps }) => sum + gbps, 0);
    const unserved = left < 1e-12 * region.gbps ? 0 : left;
    const proven = region.gbps - program.integerBound() * largest * network.channelGbps;
    const bound = outcome === "optimal" ? unserved : outcome === "stopped" && proven > 0 ? proven : 0;
    return { unserved, bound: Math.min(bound, unserved), design };
  });
}

/** The first columns are the links' shared channels. */
function modelOf(network: Network, { links }: Region, routes: Routes, pairs: number, sizes: number[]) {
  const columns: Column[] = links.map(() => ({ cost: 0, upper: pairs, integer: true }));
  const [rows, ways]: [Row[], Way[]] = [[], []];
  const rowOf = (upper: number, first?: number, value = 1) => {
    const row = { upper, indices: [] as number[], values: [] as number[] };
    const add = (column: number, coefficient = 1) =>
      void (row.indices.push(column), row.values.push(coefficient));
    if (first !== undefined) add(first, value);
    rows.push(row);
    return add;
  };
  const spend = rowOf(pairs);
  links.forEach((_, link) => spend(link));
  const light = links.map((link, index) => rowOf(channelsOf(link, network), index));
  const load = links.map((_, link) => rowOf(0, link, -1));
  routes.forEach((options, demand) => {
    const [size, serve] = [sizes[demand], rowOf(1)];
    // Even a small demand needs a whole channel. Saying so tightens the relaxation.
    const needLit = new Map(
      size < 1 ? [...new Set(options.flat())].map((link) => [link, rowOf(0, link, -1)]) : [],
    );
    const addShare = () => {
      serve(columns.length);
      return columns.push({ cost: size, upper: 1 }) - 1;
    };
    for (const route of options) {
      const groomed = addShare();
      ways.push({ demand, links: route, share: groomed });
      for (const link of route) {
        load[link](groomed, size);
        needLit.get(link)?.(groomed);
      }
      if (route.length === 1) continue;
      const share = addShare();
      const express = columns.push({ cost: 0, upper: Math.ceil(size), integer: true }) - 1;
      ways.push({ demand, links: route, share, express });
      rowOf(0, express, -1)(share, Math.max(1, size));
      spend(express);
      for (const link of route) light[link](express);
    }
  });
  return { columns, rows, ways };
}

/** Flows are trimmed to the rounded pairs, so the design holds whatever the solver's tolerances. */
function designOf(
  network: Network,
  region: Region,
  ways: Way[],
  sizes: number[],
  values: Float64Array,
): Design {
  const lit = region.links.map((_, link) => Math.round(values[link]));
  const room = lit.map((pairs) => pairs * network.channelGbps);
  const wanted = region.demands.map(({ gbps }) => gbps);
  const flows = ways.flatMap(({ demand, links, share, express }) => {
    const expressPairs = express === undefined ? 0 : Math.round(values[express]);
    const fits =
      express === undefined
        ? Math.min(...links.map((link) => room[link]))
        : expressPairs * network.channelGbps;
    const sent = Number((values[share] * sizes[demand] * network.channelGbps).toPrecision(10));
    const gbps = Math.min(sent, wanted[demand], fits);
    if (values[share] < 1e-9 || gbps <= 0) return [];
    wanted[demand] -= gbps;
    if (express === undefined) for (const link of links) room[link] -= gbps;
    return [
      {
        demand: region.demands[demand].id,
        links: links.map((link) => region.links[link].id),
        gbps,
        expressPairs,
      },
    ];
  });
  const shared = region.links.flatMap(({ id }, link) => {
    const pairs = Math.ceil(lit[link] - room[link] / network.channelGbps - 1e-9);
    const isUsed = room[link] < lit[link] * network.channelGbps;
    return isUsed ? [{ link: id, pairs: Math.max(1, pairs) }] : [];
  });
  return { shared, flows };
}
