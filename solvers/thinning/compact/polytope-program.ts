/**
 * Affine rules for a whole polytope of states: program (22) of Pióro, Fouquet, Nace and Poss, with (EC.42) for listed
 * states. It is written in losses rather than availabilities, so a link that a condition does not read needs no rows.
 */
import { arcsAt, linkOf, reverseOf, type Graph, type Path } from "../../graph/graph";
import { owedVolume, type Design, type FormulaShape, type Problem, type State } from "../problem";
import { NOMINAL } from "../rerouting/routes";
import { CapacityProgram, times, type Terms } from "./capacity-program";

const NEGLIGIBLE = 1e-10;

/** `constant` + Σ loss × slope, with the slopes by link. */
interface Affine {
  constant: Terms;
  slopes: Map<number, Terms>;
}

interface Candidate {
  connection: number;
  path: Path;
  /** Columns. */
  nominal: number;
  constant: number;
  z: Map<number, number>;
}

export class PolytopeProgram {
  readonly program: CapacityProgram;
  private readonly candidates: Candidate[];

  /** `paths` is by connection. */
  constructor(
    private readonly problem: Problem,
    { structure, range, reroutes }: FormulaShape,
    paths: readonly (readonly Path[])[],
  ) {
    const program = (this.program = new CapacityProgram(
      problem,
      "One program over the polytope would be too large here. Lower the hop limit, let formulae read fewer links, list fewer states, or choose the automatic method.",
    ));
    const general = structure === "general";
    const sizes = problem.connections.map((): Affine => ({ constant: [], slopes: new Map() }));
    const reserved = Array.from(problem.cost, (_, link) => times(-1, program.capacity(link)));
    const overloads = reserved.map((terms, link): Affine => ({
      constant: [...terms],
      slopes: new Map([[link, program.capacity(link)]]),
    }));

    this.candidates = paths.flatMap((own, connection) =>
      own.map((path) => {
        const constant = program.column();
        const nominal = general && !reroutes ? program.column() : constant;
        const read = linksInRange(problem.graph, path, range);
        const z = new Map(read.map((link) => [link, program.column(general ? -Infinity : 0)]));
        const size = (sign: number): Affine => ({
          constant: [[constant, sign]],
          slopes: new Map(Array.from(z, ([link, column]) => [link, [[column, -sign]]])),
        });
        this.neverPositive(size(-1));
        if (nominal !== constant) {
          const excess = size(1);
          excess.constant.push([nominal, -1]);
          this.neverPositive(excess);
        }
        add(sizes[connection], size(-1));
        for (const arc of path) {
          add(overloads[linkOf(arc)], size(1));
          reserved[linkOf(arc)].push([nominal, 1]);
        }
        return { connection, path, nominal, constant, z };
      }),
    );
    if (general && !reroutes) for (const terms of reserved) program.atMost(terms);
    for (const overload of overloads) this.neverPositive(overload);
    sizes.forEach((shortfall, connection) => this.neverPositive(shortfall, connection));
  }

  designIn(values: Float64Array): Design {
    const tunnels = this.candidates.flatMap(({ connection, path, nominal, constant, z }) => {
      const linear = Array.from(z, ([link, column]) => ({ link, z: values[column] })).filter(
        (term) => Math.abs(term.z) > NEGLIGIBLE,
      );
      if (values[nominal] <= NEGLIGIBLE && linear.length === 0) return [];
      const formula = { constant: Math.max(0, values[constant]), linear, pairs: [] };
      return { connection, path, nominal: Math.max(formula.constant, values[nominal]), formula };
    });
    return { capacity: this.program.capacityIn(values), tunnels };
  }

  /** Holds the expression, plus what `connection` is owed if one is given, at or below 0 in every state. */
  private neverPositive({ constant, slopes }: Affine, connection?: number): void {
    const { program, problem } = this;
    const owedIn = (state: State) => (connection === undefined ? 0 : owedVolume(problem, connection, state));
    const volume = owedIn(NOMINAL);

    // The worst state is an assignment of links to levels. Its dual has a price for each link and each level.
    const levels = (problem.polytope?.levels ?? []).filter(({ count }) => count > 0);
    const levelPrices = levels.map(() => program.column());
    const worst: Terms = levels.map(({ count }, level) => [levelPrices[level], count]);
    for (const slope of levels.length > 0 ? slopes.values() : []) {
      const linkPrice = program.column();
      worst.push([linkPrice, 1]);
      levels.forEach(({ availability, owedDrop }, level) =>
        program.atMost(
          [...times(1 - availability, slope), [linkPrice, -1], [levelPrices[level], -1]],
          owedDrop * volume,
        ),
      );
    }
    program.atMost([...constant, ...worst], -volume);

    // States that look alike to the expression share a row.
    const mostOwed = new Map([["", volume]]);
    for (const state of problem.states) {
      const read = state.degraded.filter(({ link }) => slopes.has(link));
      const key = read.map(({ link, availability }) => `${link} ${availability}`).join();
      if (owedIn(state) <= (mostOwed.get(key) ?? -1)) continue;
      mostOwed.set(key, owedIn(state));
      const lost = read.flatMap(({ link, availability }) => times(1 - availability, slopes.get(link)!));
      program.atMost([...constant, ...lost], -owedIn(state));
    }
  }
}

function add(sum: Affine, { constant, slopes }: Affine): void {
  sum.constant.push(...constant);
  for (const [link, terms] of slopes)
    if (!sum.slopes.get(link)?.push(...terms)) sum.slopes.set(link, [...terms]);
}

function linksInRange(graph: Graph, path: Path, range: FormulaShape["range"]): number[] {
  if (range === "all") return Array.from({ length: graph.linkCount }, (_, link) => link);
  const arcsAround = (site: number) => [...arcsAt(graph.outgoing, site), ...arcsAt(graph.incoming, site)];
  const arcs =
    range === "path"
      ? path
      : path.flatMap((arc) => [graph.head[reverseOf(arc)], graph.head[arc]].flatMap(arcsAround));
  return [...new Set(arcs.map(linkOf))].sort((one, other) => one - other);
}
