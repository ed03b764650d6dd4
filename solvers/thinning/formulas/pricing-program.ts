/**
 * Prices all paths of a connection at once with an integer program, for affine formulae. After Pióro, Kalesnikau and
 * Poss, "An optimization model for quadratic flow thinning", rederived as one model for every structure and range.
 * As there, the nominal size is a variable and the coefficients are boxed, so only the optimum's sign has meaning.
 */
import type { SolveControl } from "../../../model/study";
import { arcsAt, reverseOf, type Path } from "../../graph/graph";
import { withProgram, type Program } from "../../lp/program";
import { neverRises, sizeFaults, type Instance } from "./instance";
import { pricePath, type Prices } from "./path-price";
import { IMPROVING, type Pricing } from "./path-search";
import type { PlannedState } from "./states";
import { addTerm, CONSTANT, type Polynomial } from "./terms";

/** A sum of columns, each with its factor. */
type Sum = [column: number, factor: number][];

const UNKNOWN: Pricing = { candidates: [], leastPrice: -Infinity };

/** `binding` collects the states that have limited a formula, for later calls to start from. */
export function priceByProgram(
  instance: Instance,
  prices: Prices,
  connection: number,
  binding: Map<string, PlannedState>,
  control: Pick<SolveControl, "shouldStop" | "secondsLeft">,
): Promise<Pricing> {
  return withProgram("minimize", (program) => {
    program.setOptions({ mip_feasibility_tolerance: 1e-8, mip_abs_gap: 1e-8 });
    const { shape, states } = instance;
    const model = new PricingModel(instance, prices, connection, program);
    for (const state of binding.values()) model.confine(state);
    for (;;) {
      const solution = program.solve(control) === "optimal" ? program.solution() : null;
      if (!solution) return UNKNOWN;
      if (solution.objective >= IMPROVING) return { candidates: [], leastPrice: 0 };
      const { path, size, nominal } = model.read(solution.values);
      const candidate = pricePath(instance, prices, connection, path, IMPROVING);
      if (candidate) return { ...UNKNOWN, candidates: [candidate] };
      const ceiling = shape.reroutes || neverRises(shape) ? Infinity : nominal;
      const { below, above, cut } = sizeFaults(states, { path, size }, ceiling, 1e-8, 8);
      for (const { state } of [...below, ...above, ...cut]) {
        binding.set(state.key, state);
        model.confine(state);
      }
      model.exclude(path);
    }
  });
}

class PricingModel {
  /** By arc; none for an arc that no path can use. */
  private readonly arcColumns = new Map<number, number>();
  private readonly nominal: number;
  private readonly coefficients = new Map<number, number>();
  private readonly confined = new Set<string>();

  constructor(
    private readonly instance: Instance,
    prices: Prices,
    private readonly connection: number,
    private readonly program: Program,
  ) {
    this.addPath();
    const earnings: Polynomial = new Map();
    for (const { state, price } of prices.carried[connection])
      state.terms.forEach((term, at) => addTerm(earnings, term, price * state.values[at]));
    const constant = this.column(-(earnings.get(CONSTANT) ?? 0), 0, 1);
    this.coefficients.set(CONSTANT, constant);
    this.nominal = instance.shape.structure === "simple" ? constant : this.column(0, 0, 1);
    for (const link of prices.reserved.keys()) this.addCoefficient(link, -(earnings.get(link) ?? 0));
    this.confine(instance.states.nominal);
    for (const { state } of prices.carried[connection]) this.confine(state);
    prices.reserved.forEach((price, link) => price > 0 && this.charge(link, [[this.nominal, 1]], price));
    prices.load.forEach((entries, link) => {
      for (const { state, price } of entries) {
        this.confine(state);
        this.charge(link, this.sizeIn(state), price);
      }
    });
  }

  /** Keeps the size in the state between 0 and the nominal, and at 0 if the path is cut. */
  confine(state: PlannedState): void {
    if (this.confined.has(state.key)) return;
    this.confined.add(state.key);
    const size = this.sizeIn(state);
    this.row(size, 0, Infinity);
    this.row(
      this.instance.shape.reroutes ? size : [...size, [this.nominal, -1]],
      -Infinity,
      this.instance.shape.reroutes ? 1 : 0,
    );
    for (const { link, availability } of state.degraded)
      if (availability === 0) this.row([...size, ...this.uses(link, 1)], -Infinity, 1);
  }

  exclude(path: Path): void {
    this.row(this.arcSum(path, 1), -Infinity, path.length - 1);
  }

  read(values: Float64Array): { path: Path; size: Polynomial; nominal: number } {
    const { graph, connections } = this.instance.problem;
    const { source, target } = connections[this.connection];
    const used = [...this.arcColumns].filter(([, column]) => values[column] > 0.5).map(([arc]) => arc);
    const leaving = new Map(used.map((arc) => [graph.head[reverseOf(arc)], arc]));
    const path: Path = [];
    for (let site = source; site !== target; site = graph.head[path[path.length - 1]]) {
      const arc = leaving.get(site);
      if (arc === undefined) throw new Error("The pricing program returned a broken path.");
      path.push(arc);
    }
    const size = new Map([...this.coefficients].map(([term, column]) => [term, values[column]]));
    return { path, size, nominal: values[this.nominal] };
  }

  /** One unit of flow on whole arcs. Each site's position along it rules out loops, which would widen the range. */
  private addPath(): void {
    const { graph, connections, maxHops = Infinity } = this.instance.problem;
    const { source, target } = connections[this.connection];
    const { siteCount, head } = graph;
    for (const arc of graph.outgoing.arcs)
      if (head[arc] !== source && head[reverseOf(arc)] !== target && head[arc] !== head[reverseOf(arc)])
        this.arcColumns.set(arc, this.program.addColumns([{ cost: 0, upper: 1, integer: true }]));
    for (let site = 0; site < siteCount; site++) {
      const balance = site === source ? 1 : site === target ? -1 : 0;
      const entering = this.arcSum(arcsAt(graph.incoming, site), -1);
      this.row([...this.arcSum(arcsAt(graph.outgoing, site), 1), ...entering], balance, balance);
      this.row(entering, -1, Infinity);
    }
    this.row(this.arcSum(graph.outgoing.arcs, 1), 0, maxHops);
    if (this.instance.shape.range === "all") return;
    const positions = Array.from({ length: siteCount }, () => this.column(0, 0, siteCount - 1));
    for (const [arc, column] of this.arcColumns) {
      const rise: Sum = [
        [positions[head[arc]], 1],
        [positions[head[reverseOf(arc)]], -1],
      ];
      this.row([...rise, [column, -siteCount]], 1 - siteCount, Infinity);
    }
  }

  /** A link's coefficient, which is 0 unless the path brings the link into range. */
  private addCoefficient(link: number, cost: number): void {
    const { problem, shape, states } = this.instance;
    if (states.peak(link) === 0) return;
    const limit = 1 / states.peak(link);
    const column = this.column(cost, shape.structure === "simple" ? 0 : -limit, limit);
    this.coefficients.set(link, column);
    const { graph, connections } = problem;
    const ends = [graph.head[2 * link], graph.head[2 * link + 1]];
    if (
      shape.range === "all" ||
      (shape.range === "incident" && ends.includes(connections[this.connection].source))
    )
      return;
    const reach =
      shape.range === "path"
        ? this.uses(link, -limit)
        : ends.flatMap((site) => this.arcSum(arcsAt(graph.incoming, site), -limit));
    for (const sign of [1, -1]) this.row([[column, sign], ...reach], -Infinity, 0);
  }

  /** Charges for `amount` if the path uses the link. The price is positive, so one side of the product is enough. */
  private charge(link: number, amount: Sum, price: number): void {
    this.row([...amount, ...this.uses(link, 1), [this.column(price, 0, 1), -1]], -Infinity, 1);
  }

  private sizeIn({ terms, values }: PlannedState): Sum {
    return terms.flatMap((term, at): Sum => {
      const column = this.coefficients.get(term);
      return column === undefined ? [] : [[column, values[at]]];
    });
  }

  private uses(link: number, factor: number): Sum {
    return this.arcSum([2 * link, 2 * link + 1], factor);
  }

  private arcSum(arcs: Iterable<number>, factor: number): Sum {
    return [...arcs].flatMap((arc): Sum => {
      const column = this.arcColumns.get(arc);
      return column === undefined ? [] : [[column, factor]];
    });
  }

  private column(cost: number, lower: number, upper: number): number {
    return this.program.addColumns([{ cost, lower, upper }]);
  }

  private row(sum: Sum, lower: number, upper: number): void {
    const factors = new Map<number, number>();
    for (const [column, factor] of sum) factors.set(column, (factors.get(column) ?? 0) + factor);
    this.program.addRows([{ lower, upper, indices: [...factors.keys()], values: [...factors.values()] }]);
  }
}
