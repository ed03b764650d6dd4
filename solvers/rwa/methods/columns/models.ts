/**
 * The integer programs of Jaumard and Daryalal. Over all channels they are the compact formulations; over one
 * channel, with the master's duals as worths, they are the pricing problems.
 */
import { arcsAt, reverseOf, type Path } from "../../../graph/graph";
import type { Column, Program } from "../../../lp/program";
import { hopWeights, type Circuit, type Task } from "../task";

/** Reads the circuits from a solution of the program. */
export type ReadCircuits = (values: Float64Array) => Circuit[];

/** Circuits that leave one site and share flow variables. */
export interface Commodity {
  source: number;
  duplex: boolean;
  sinks: { need: number; limit: number }[];
}

export function commoditiesOf(
  { needs }: Task,
  by: "source" | "pair" | "request",
  wanted = [...needs.keys()],
): Commodity[] {
  const bySource = new Map<number, Commodity>();
  return wanted.flatMap((need): Commodity[] => {
    const { source, duplex, circuits } = needs[need];
    if (by === "request")
      return Array.from({ length: circuits }, () => ({ source, duplex, sinks: [{ need, limit: 1 }] }));
    const commodity = { source, duplex, sinks: [{ need, limit: circuits }] };
    const key = 2 * source + Number(duplex);
    const earlier = by === "source" && bySource.get(key);
    if (earlier) earlier.sinks.push(...commodity.sinks);
    else bySource.set(key, commodity);
    return earlier ? [] : [commodity];
  });
}

const atMost = (upper: number) => ({ upper });
const rowsOf = (count: number, row: { lower?: number; upper: number }) =>
  Array.from({ length: count }, () => row);

/**
 * Flows of the commodities on one channel or, where `channel` is undefined, on all channels pooled: the flow
 * relaxation. `limitRows` is the row of each commodity's first sink.
 */
function addLayer(
  program: Program,
  task: Task,
  commodities: readonly Commodity[],
  limitRows: readonly number[],
  channel: number | undefined,
  worth: (need: number) => number,
) {
  const { graph, spectrum, needs } = task;
  const { fibres } = spectrum;
  const integer = channel !== undefined;
  const room = (fibre: number) => {
    let free = 0;
    for (let each = 0; each < spectrum.width; each++) free += Number(spectrum.isFree(fibre, each));
    return free;
  };
  const fibreRow = program.addRows(
    Array.from({ length: fibres.count }, (_, fibre) => atMost(integer ? 1 : room(fibre))),
  );
  const open = [hopWeights(task, false, channel), hopWeights(task, true, channel)];
  const siteRows = program.addRows(rowsOf(commodities.length * graph.siteCount, { lower: 0, upper: 0 }));
  const columns: Column[] = [];
  const flows = commodities.map(({ source, duplex, sinks }, index) => {
    const siteRow = siteRows + index * graph.siteCount;
    const arcs = [...graph.outgoing.arcs].filter(
      (arc) => open[Number(duplex)][arc] === 1 && graph.head[arc] !== source,
    );
    const firstArc = program.columnCount + columns.length;
    for (const arc of arcs) {
      const tail = graph.head[reverseOf(arc)];
      const indices = [
        siteRow + graph.head[arc],
        ...fibres.routeOf([arc], duplex).map((fibre) => fibreRow + fibre),
      ];
      const values = indices.map(() => 1);
      if (tail !== source) {
        indices.push(siteRow + tail);
        values.push(-1);
      }
      // A trifling cost keeps idle cycles out of the relaxation's loads.
      columns.push(
        integer ? { cost: 0, upper: 1, integer, indices, values } : { cost: -1e-6, indices, values },
      );
    }
    sinks.forEach(({ need }, sink) => {
      const indices = [siteRow + needs[need].target, limitRows[index] + sink];
      columns.push({ cost: worth(need), integer, indices, values: [-1, 1] });
    });
    return { arcs, firstArc, firstSink: firstArc + arcs.length };
  });
  program.addColumns(columns);
  return flows;
}

function addLimitRows(program: Program, commodities: readonly Commodity[]): number[] {
  let next = program.addRows(commodities.flatMap(({ sinks }) => sinks.map(({ limit }) => atMost(limit))));
  return commodities.map(({ sinks }) => (next += sinks.length) - sinks.length);
}

/** Link formulations: (19)–(24) and (38)–(57). */
export function addFlowModel(
  program: Program,
  task: Task,
  commodities: readonly Commodity[],
  channels: readonly number[],
  worth: (need: number) => number,
): ReadCircuits {
  const limitRows = addLimitRows(program, commodities);
  const layers = channels.map((channel) => addLayer(program, task, commodities, limitRows, channel, worth));
  return (values) =>
    layers.flatMap((flows, layer) =>
      flows.flatMap(({ arcs, firstArc, firstSink }, index) => {
        const { source, sinks } = commodities[index];
        const used = new Set(arcs.filter((_, at) => values[firstArc + at] > 0.5));
        return sinks.flatMap(({ need }, sink) =>
          Array.from({ length: Math.round(values[firstSink + sink]) }, () => ({
            need,
            lightpaths: [
              { path: peelPath(task, used, source, task.needs[need].target), channel: channels[layer] },
            ],
          })),
        );
      }),
    );
}

/** Takes one unit of flow out of `used`, as a path without cycles. */
function peelPath({ graph }: Task, used: Set<number>, source: number, target: number): Path {
  const sites = [target];
  const path: Path = [];
  while (sites[path.length] !== source) {
    const arc = arcsAt(graph.incoming, sites[path.length]).find((each) => used.has(each));
    if (arc === undefined) throw new Error("The flow is not conserved.");
    used.delete(arc);
    const seenAt = sites.indexOf(graph.head[reverseOf(arc)]);
    if (seenAt < 0) {
      sites.push(graph.head[reverseOf(arc)]);
      path.push(arc);
    } else sites.length = (path.length = seenAt) + 1;
  }
  return path.reverse();
}

/** The flow relaxation, (30)–(36). The reader gives the circuits carried, and the load by arc. */
export function addFlowRelaxation(program: Program, task: Task) {
  const commodities = commoditiesOf(task, "source");
  const flows = addLayer(program, task, commodities, addLimitRows(program, commodities), undefined, () => 1);
  return (values: Float64Array) => {
    const loads = new Float64Array(2 * task.graph.linkCount);
    let carried = 0;
    flows.forEach(({ arcs, firstArc, firstSink }, index) => {
      const { duplex, sinks } = commodities[index];
      arcs.forEach((arc, at) => {
        for (const each of duplex ? [arc, reverseOf(arc)] : [arc]) loads[each] += values[firstArc + at];
      });
      sinks.forEach((_, sink) => (carried += values[firstSink + sink]));
    });
    return { carried, loads };
  };
}

/** Path formulations: (26)–(29) and (58)–(61). `paths` is by need. */
export function addPathModel(
  program: Program,
  { needs, spectrum }: Task,
  paths: readonly (readonly Path[])[],
  channels: readonly number[],
  worth: (need: number) => number,
): ReadCircuits {
  const needRow = program.addRows(needs.map(({ circuits }) => atMost(circuits)));
  const choices: Circuit[] = [];
  const first = program.columnCount;
  for (const channel of channels) {
    const fibreRow = program.addRows(rowsOf(spectrum.fibres.count, atMost(1)));
    const columns: Column[] = [];
    paths.forEach((ofNeed, need) => {
      for (const path of ofNeed) {
        const route = spectrum.fibres.routeOf(path, needs[need].duplex);
        if (worth(need) <= 0 || !spectrum.fits(route, channel)) continue;
        const indices = [needRow + need, ...route.map((fibre) => fibreRow + fibre)];
        columns.push({ cost: worth(need), upper: 1, integer: true, indices, values: indices.map(() => 1) });
        choices.push({ need, lightpaths: [{ path, channel }] });
      }
    });
    program.addColumns(columns);
  }
  return (values) => choices.filter((_, index) => values[first + index] > 0.5);
}

/** With no tolerance for a gap. */
export function solveModel(
  program: Program,
  read: ReadCircuits,
  budget: Task["budget"],
): { circuits: Circuit[]; optimal: boolean } {
  if (program.columnCount === 0) return { circuits: [], optimal: true };
  program.setOptions({ mip_rel_gap: 0 });
  const optimal = program.solve(budget) === "optimal";
  const solution = program.solution();
  return { circuits: solution ? read(solution.values) : [], optimal };
}
