/**
 * The exact programs of restorable flow: the design LP, the least expected cost, and the largest growth.
 * Of the rows for each resource in each failure few ever bind, so they are added as they are violated.
 */
import type { SolveControl } from "../../../model/study";
import { withProgram, type Column, type Program, type Row } from "../../lp/program";
import { scaled, type Flow, type Instance } from "./instance";
import { Loads } from "./loads";

const ROWS_PER_RESOURCE = 4;
const TOLERANCE = 1e-7;

export type Goal =
  | { kind: "design"; withinInstalled: boolean; whole?: boolean }
  | { kind: "expected-cost" }
  | { kind: "growth"; budget: number };

export interface Round {
  /** Carries today's traffic once. Before the last round it may overrun the capacities that the program chose. */
  flow: Flow;
  /** On the goal: from above for growth, else from below. */
  bound: number;
}

export function solveProgram(
  instance: Instance,
  goal: Goal,
  control: Pick<SolveControl, "shouldStop" | "secondsLeft">,
  onRound: (round: Round) => void,
): Promise<"optimal" | "infeasible" | "stopped"> {
  return withProgram("minimize", (program) => {
    const layout = build(program, instance, goal);
    const whole = goal.kind === "design" && goal.whole;
    let integral = false;
    for (;;) {
      const outcome = program.solve(control);
      if (outcome === "infeasible" || outcome === "infeasible-or-unbounded") return "infeasible";
      const solution = outcome === "optimal" || integral ? program.solution() : null;
      if (!solution) return "stopped";
      const { values, objective } = solution;
      const flow = values
        .slice(0, instance.choices.length)
        .map((channels) => (integral ? Math.round(channels) : channels > 1e-10 ? channels : 0));
      const factor = values[layout.factor];
      if (goal.kind === "growth") onRound({ flow: scaled(flow, 1 / factor), bound: factor });
      else if (integral || !whole) onRound({ flow, bound: integral ? program.integerBound() : objective });
      if (outcome !== "optimal") return "stopped";
      const rows = violatedRows(instance, layout, flow, values);
      program.addRows(rows);
      if (rows.length > 0) continue;
      if (integral || !whole) return "optimal";
      // The relaxation's rows spare the integer search most of its restarts.
      integral = true;
      program.setOptions({ mip_rel_gap: 0 });
      program.makeInteger([...instance.choices.keys()]);
    }
  });
}

/** The first column of each kind; the choices come before them all. */
interface Layout {
  /** By resource: the link's channels less the resource's working load. */
  spare: number;
  factor: number;
  /** By resource: the choices that work on it, and those that fall back on it. */
  working: number[][];
  standby: number[][];
  /** The rows added so far, numbered as in `Loads.shift`. */
  added: Set<number>;
}

function build(program: Program, instance: Instance, goal: Goal): Layout {
  const { choices, commodities, capacity, linkCost, resourcesPerLink } = instance;
  const isDesign = goal.kind === "design";
  program.addColumns(
    choices.map(({ expectedCost }) => ({ cost: goal.kind === "expected-cost" ? expectedCost : 0 })),
  );
  const channels = program.addColumns(
    Array.from(linkCost, (cost, link): Column => {
      const installed = capacity[link * resourcesPerLink];
      return isDesign
        ? { cost, upper: goal.withinInstalled ? installed : Infinity }
        : { cost: 0, lower: installed, upper: installed };
    }),
  );
  const spare = program.addColumns(Array.from(capacity, () => ({ cost: 0 })));
  const factor = program.addColumns([
    goal.kind === "growth" ? { cost: -1 } : { cost: 0, lower: 1, upper: 1 },
  ]);

  const working = Array.from(capacity, (): number[] => []);
  const standby = Array.from(capacity, (): number[] => []);
  choices.forEach(({ path, backup }, choice) => {
    for (const resource of path.resources) working[resource].push(choice);
    for (const resource of backup?.resources ?? []) standby[resource].push(choice);
  });
  const sumOf = (indices: number[], less: number, times: number): Row => ({
    lower: 0,
    upper: 0,
    indices: [...indices, less],
    values: [...indices.map(() => 1), -times],
  });
  program.addRows(
    commodities.flatMap(({ choices: own, volume }) =>
      instance.dedicated
        ? own.map((lost) => ({
            ...sumOf(
              own.filter((choice) => choice !== lost),
              factor,
              volume,
            ),
            upper: Infinity,
          }))
        : [sumOf(own, factor, volume)],
    ),
  );
  program.addRows(
    working.map((users, resource) =>
      sumOf([...users, spare + resource], channels + Math.floor(resource / resourcesPerLink), 1),
    ),
  );
  if (goal.kind === "growth" && goal.budget < Infinity)
    program.addRows([
      { upper: goal.budget, indices: [...choices.keys()], values: choices.map((c) => c.expectedCost) },
    ]);
  return { spare, factor, working, standby, added: new Set() };
}

function violatedRows(instance: Instance, layout: Layout, flow: Flow, values: Float64Array): Row[] {
  const { choices, failureCount } = instance;
  const { shift } = new Loads(instance, flow);
  return layout.working.flatMap((users, resource) => {
    const first = resource * failureCount;
    const spare = layout.spare + resource;
    const violated: number[] = [];
    for (let at = first; at < first + failureCount; at++)
      if (shift[at] > values[spare] + TOLERANCE && !layout.added.has(at)) violated.push(at);
    violated.sort((one, other) => shift[other] - shift[one]);
    return violated.slice(0, ROWS_PER_RESOURCE).map((at) => {
      layout.added.add(at);
      const freed = users.filter((choice) => choices[choice].path.downIn.includes(at - first));
      const moved = layout.standby[resource].filter((choice) =>
        choices[choice].path.restoredIn.includes(at - first),
      );
      return {
        lower: 0,
        indices: [spare, ...freed, ...moved],
        values: [1, ...freed.map(() => 1), ...moved.map(() => -1)],
      };
    });
  });
}
