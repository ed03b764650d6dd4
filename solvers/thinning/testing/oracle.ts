/** Yardsticks for tiny problems, sharing no logic with the solvers: every path, every state, one plain program. */
import { arcsAt, type Path } from "../../graph/graph";
import { withProgram, type Row } from "../../lp/program";
import { owedVolume, type Connection, type Design, type Problem, type State } from "../problem";

const NOMINAL: State = { degraded: [], owed: 1 };
const availabilityOf = (state: State, link: number) =>
  state.degraded.find((entry) => entry.link === link)?.availability ?? 1;
const uses = (path: Path, link: number) => path.some((arc) => arc >> 1 === link);

/** The simple paths that the problem allows the connection. */
export function allPaths({ graph, maxHops = Infinity }: Problem, connection: Connection): Path[] {
  if (connection.paths) return connection.paths.filter((path) => path.length <= maxHops);
  const extend = (path: Path, sites: number[]): Path[] => {
    const here = sites[sites.length - 1];
    if (here === connection.target) return [path];
    if (path.length >= maxHops) return [];
    return [...arcsAt(graph.outgoing, here)].flatMap((arc) =>
      sites.includes(graph.head[arc]) ? [] : extend([...path, arc], [...sites, graph.head[arc]]),
    );
  };
  return extend([], [connection.source]);
}

/**
 * The least cost with a free size per path and state of at most `thickening` times the nominal size.
 * `Infinity` gives global rerouting. Modules are honoured.
 */
export function oracleCost(problem: Problem, thickening = 1): Promise<number> {
  const { cost, connections, moduleSize } = problem;
  const unit = moduleSize ?? 1;
  const tunnels = connections.flatMap((entry, connection) =>
    allPaths(problem, entry).map((path) => ({ connection, path })),
  );
  return withProgram("minimize", (program) => {
    program.setOptions({ mip_rel_gap: 0 });
    program.addColumns([...cost].map((each) => ({ cost: each * unit, integer: moduleSize !== undefined })));
    const rows: Row[] = [];
    for (const state of [NOMINAL, ...problem.states]) {
      const first = program.addColumns(tunnels.map(() => ({ cost: 0 })));
      const columnsWhere = (test: (tunnel: (typeof tunnels)[number]) => boolean) =>
        tunnels.flatMap((tunnel, index) => (test(tunnel) ? [first + index] : []));
      connections.forEach((_, index) => {
        const indices = columnsWhere(({ connection }) => connection === index);
        rows.push({ lower: owedVolume(problem, index, state), indices, values: indices.map(() => 1) });
      });
      cost.forEach((_, link) => {
        const indices = columnsWhere(({ path }) => uses(path, link));
        const values = [...indices.map(() => 1), -unit * availabilityOf(state, link)];
        rows.push({ upper: 0, indices: [...indices, link], values });
      });
      if (state !== NOMINAL && thickening < Infinity)
        tunnels.forEach((_, index) =>
          rows.push({ upper: 0, indices: [first + index, cost.length + index], values: [1, -thickening] }),
        );
    }
    program.addRows(rows);
    const outcome = program.solve({ shouldStop: () => false, secondsLeft: () => Infinity });
    if (outcome !== "optimal") throw new Error(`The oracle's program is ${outcome}.`);
    return program.solution()!.objective;
  });
}

export function designCost({ cost }: Problem, { capacity }: Design): number {
  return cost.reduce((sum, each, link) => sum + each * capacity[link], 0);
}

/** What is wrong with a design of stored sizes; empty if it is valid in every state. */
export function designFaults(problem: Problem, { capacity, tunnels }: Design, thickening = 1): string[] {
  const { graph, connections, maxHops = Infinity, moduleSize } = problem;
  const faults: string[] = [];
  const exceeds = (amount: number, limit: number) => !(amount <= limit + 1e-6 * Math.max(1, limit));
  tunnels.forEach(({ connection, path }, index) => {
    const { source, target, paths } = connections[connection];
    const sites = [source, ...path.map((arc) => graph.head[arc])];
    const isPath = path.every((arc, hop) => arcsAt(graph.outgoing, sites[hop]).includes(arc));
    if (!isPath || sites.at(-1) !== target || new Set(sites).size < sites.length)
      faults.push(`tunnel ${index} is no simple path of its connection`);
    if (path.length > maxHops || (paths && !paths.some((fixed) => `${fixed}` === `${path}`)))
      faults.push(`tunnel ${index} is not allowed`);
  });
  capacity.forEach((amount, link) => {
    if (moduleSize && Math.abs(amount / moduleSize - Math.round(amount / moduleSize)) > 1e-9)
      faults.push(`link ${link} has part of a module`);
  });
  [NOMINAL, ...problem.states].forEach((state, place) => {
    const carried = connections.map(() => 0);
    const load = new Float64Array(graph.linkCount);
    tunnels.forEach(({ connection, path, nominal, sizes }, index) => {
      const size = sizes?.get(place - 1) ?? nominal;
      if (size < 0 || (thickening < Infinity && exceeds(size, thickening * nominal)))
        faults.push(`tunnel ${index} has size ${size} in state ${place - 1}`);
      carried[connection] += size;
      for (const arc of path) load[arc >> 1] += size;
    });
    carried.forEach((amount, index) => {
      if (exceeds(owedVolume(problem, index, state), amount))
        faults.push(`connection ${index} is short in state ${place - 1}`);
    });
    load.forEach((amount, link) => {
      if (exceeds(amount, availabilityOf(state, link) * capacity[link]))
        faults.push(`link ${link} is overloaded in state ${place - 1}`);
    });
  });
  return faults;
}
