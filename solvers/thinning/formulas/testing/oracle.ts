/** A plain program over every path and state, and a replay of formulae. Neither shares logic with the solver. */
import type { Path } from "../../../graph/graph";
import { withProgram, type Row } from "../../../lp/program";
import { owedVolume, type Design, type FormulaShape, type Problem, type State } from "../../problem";
import { allPaths, designFaults } from "../../testing/oracle";

export const SHAPES: FormulaShape[] = (["affine", "quadratic"] as const).flatMap((form) =>
  (["simple", "general"] as const).flatMap((structure) =>
    (["path", "incident", "all"] as const).map((range) => ({ form, structure, range })),
  ),
);

export const nameOf = ({ form, structure, range, reroutes }: FormulaShape): string =>
  `${form}-${structure}-${range}${reroutes ? "-rerouting" : ""}`;

const lossOf = (state: State, link: number) =>
  1 - (state.degraded.find((entry) => entry.link === link)?.availability ?? 1);

/** With the polytope's vertices listed. */
export function withVertices({ polytope, ...problem }: Problem): Problem {
  const levels = polytope?.levels ?? [];
  let vertices = [{ degraded: [] as State["degraded"], owed: 1, used: levels.map(() => 0) }];
  for (const link of problem.cost.keys())
    vertices = vertices.flatMap((vertex) => [
      vertex,
      ...levels.flatMap(({ availability, count, owedDrop }, level) =>
        vertex.used[level] < count
          ? {
              degraded: [...vertex.degraded, { link, availability }],
              owed: vertex.owed - owedDrop,
              used: vertex.used.map((used, other) => used + Number(other === level)),
            }
          : [],
      ),
    ]);
  return { ...problem, states: [...problem.states, ...vertices.slice(1)] };
}

function readable({ graph, cost }: Problem, { range }: FormulaShape, path: Path): number[] {
  const sites = path.flatMap((arc) => [graph.head[arc], graph.head[arc ^ 1]]);
  return [...cost.keys()].filter((link) =>
    range === "path"
      ? path.some((arc) => arc >> 1 === link)
      : range === "all" || sites.includes(graph.head[2 * link]) || sites.includes(graph.head[2 * link + 1]),
  );
}

/** The least cost; `Infinity` if there is no design. Modules are honoured. */
export function formulaOracle(original: Problem, shape: FormulaShape): Promise<number> {
  const problem = withVertices(original);
  const { cost, connections, moduleSize } = problem;
  const unit = moduleSize ?? 1;
  const states = [{ degraded: [], owed: 1 }, ...problem.states];
  return withProgram("minimize", (program) => {
    program.setOptions({ mip_rel_gap: 0 });
    program.addColumns([...cost].map((each) => ({ cost: each * unit, integer: moduleSize !== undefined })));
    const column = (lower = 0) => program.addColumns([{ cost: 0, lower }]);
    const rows: Row[] = [];
    const tunnels = connections.flatMap((entry, connection) =>
      allPaths(problem, entry).map((path) => {
        const least = shape.structure === "simple" ? 0 : -Infinity;
        const nominal = column();
        const constant = shape.structure === "simple" ? nominal : column(least);
        const links = readable(problem, shape, path);
        const pairs = links.flatMap((a) =>
          links.filter((b) => shape.form === "quadratic" && a < b).map((b) => [a, b]),
        );
        const products = [...links.map((link) => [link]), ...pairs];
        const coefficients = products.map(() => column(least));
        const sizes = states.map((state) => {
          const size = column();
          const factors = products.map((product) =>
            product.reduce((all, link) => -all * lossOf(state, link), 1),
          );
          rows.push({
            lower: 0,
            upper: 0,
            indices: [size, constant, ...coefficients],
            values: [-1, 1, ...factors],
          });
          if (!shape.reroutes) rows.push({ upper: 0, indices: [size, nominal], values: [1, -1] });
          return size;
        });
        return { connection, path, nominal, sizes };
      }),
    );
    const fit = (link: number, columns: number[], availability: number) =>
      rows.push({
        upper: 0,
        indices: [link, ...columns],
        values: [-unit * availability, ...columns.map(() => 1)],
      });
    for (const link of cost.keys()) {
      const crossing = tunnels.filter(({ path }) => path.some((arc) => arc >> 1 === link));
      if (!shape.reroutes)
        fit(
          link,
          crossing.map(({ nominal }) => nominal),
          1,
        );
      states.forEach((state, at) =>
        fit(
          link,
          crossing.map(({ sizes }) => sizes[at]),
          1 - lossOf(state, link),
        ),
      );
    }
    for (const connection of connections.keys())
      states.forEach((state, at) => {
        const indices = tunnels
          .filter((tunnel) => tunnel.connection === connection)
          .map(({ sizes }) => sizes[at]);
        rows.push({ lower: owedVolume(problem, connection, state), indices, values: indices.map(() => 1) });
      });
    program.addRows(rows);
    const outcome = program.solve({ shouldStop: () => false, secondsLeft: () => Infinity });
    if (outcome.startsWith("infeasible")) return Infinity;
    if (outcome !== "optimal") throw new Error(`The oracle's program is ${outcome}.`);
    return program.solution()!.objective;
  });
}

/** What is wrong with a design of formulae; empty if it has the shape and is valid in every state unclipped. */
export function formulaFaults(original: Problem, shape: FormulaShape, design: Design): string[] {
  const problem = withVertices(original);
  const faults: string[] = [];
  const states = [...problem.states, { degraded: [], owed: 1 }];
  const tunnels = design.tunnels.map((tunnel, index) => {
    const { constant, linear, pairs } = tunnel.formula!;
    const links = readable(problem, shape, tunnel.path);
    const read = [...linear.map(({ link }) => link), ...pairs.flatMap(({ link, other }) => [link, other])];
    if (read.some((link) => !links.includes(link))) faults.push(`tunnel ${index} reads a link out of range`);
    if (shape.form === "affine" && pairs.length > 0) faults.push(`tunnel ${index} is not affine`);
    if (
      shape.structure === "simple" &&
      (constant !== tunnel.nominal || [...linear, ...pairs].some(({ z }) => z <= 0))
    )
      faults.push(`tunnel ${index} is not simple`);
    const noise = 1e-8 * problem.connections[tunnel.connection].volume;
    const sizes = states.map((state, at): [number, number] => {
      let size = constant;
      for (const { link, z } of linear) size -= z * lossOf(state, link);
      for (const { link, other, z } of pairs) size += z * lossOf(state, link) * lossOf(state, other);
      return [at, Math.abs(size) < noise ? 0 : size];
    });
    return { ...tunnel, sizes: new Map(sizes) };
  });
  return [
    ...faults,
    ...designFaults({ ...problem, states }, { ...design, tunnels }, shape.reroutes ? Infinity : 1),
  ];
}
