/**
 * The search on several cores. Each thread searches on its own, with its own seed and temperament. They share
 * only their best objective and bound, so that none repeats another's result and all stop together.
 */
import type { SolveControl, StudyInput } from "../../model/study";
import { Budget } from "../budget";
import { Random } from "../random";
import { Assignment, type Snapshot } from "./assignment";
import { Bound } from "./bound";
import type { RwaOptions } from "./description";
import { RoutePool } from "./pool";
import { readProblem } from "./problem";
import { sortByRoutability, type Routability } from "./routability";
import { hopsOfAll, type Routing } from "./router";
import { searchFromScratch, type SearchContext } from "./search";

/** Easy cases are solved within this much work, sooner than a thread could start. */
const WORK_BEFORE_HELP = 20_000_000;
/** Each thread holds the whole problem, so memory limits how many can help. */
const MAX_HOPS_IN_ALL_THREADS = 400_000;

const [OBJECTIVE, BOUND, OVER] = [0, 1, 2];

/** The best objective and bound of all threads. */
class Scoreboard {
  /** 1 where lower objectives are better, else −1. */
  private readonly sign: number;

  constructor(
    objective: RwaOptions["objective"],
    readonly cells: Int32Array,
  ) {
    this.sign = objective === "fewest-channels" ? 1 : -1;
  }

  static create(objective: RwaOptions["objective"]): Scoreboard {
    const cells = new Int32Array(new SharedArrayBuffer(3 * Int32Array.BYTES_PER_ELEMENT));
    return new Scoreboard(objective, cells.fill(2 ** 31 - 1, OBJECTIVE, OVER));
  }

  get objective(): number {
    return this.sign * Atomics.load(this.cells, OBJECTIVE);
  }

  post(objective: number | undefined, bound: number): void {
    if (objective !== undefined) this.lower(OBJECTIVE, this.sign * objective);
    this.lower(BOUND, -this.sign * bound);
  }

  close(): void {
    Atomics.store(this.cells, OVER, 1);
  }

  isOver(): boolean {
    const { cells } = this;
    return Atomics.load(cells, OVER) === 1 || Atomics.load(cells, OBJECTIVE) <= -Atomics.load(cells, BOUND);
  }

  private lower(cell: number, value: number): void {
    for (let seen = Atomics.load(this.cells, cell); value < seen; seen = Atomics.load(this.cells, cell))
      Atomics.compareExchange(this.cells, cell, seen, value);
  }
}

interface Brief {
  input: StudyInput<RwaOptions>;
  /** From 1. */
  member: number;
  cells: Int32Array;
}

interface Finding {
  plan: Snapshot;
  /** Null for a plan that must carry everything and does not. */
  objective: number | null;
  prices: Float64Array;
}

/** Like `searchFromScratch`, with whatever assistants are on offer. Under a work limit it searches alone. */
export async function searchAsTeam(
  context: SearchContext,
  bound: Bound,
  shortest: readonly Routing[],
  input: StudyInput<RwaOptions>,
  control: SolveControl,
): Promise<void> {
  const { assignment } = context;
  const hops = hopsOfAll(bound.problem, shortest);
  const helpers = Math.min(control.assistants, Math.floor(MAX_HOPS_IN_ALL_THREADS / hops) - 1);
  if (helpers < 1 || context.budget.workLimit < Infinity) return searchFromScratch(context, bound, shortest);

  const board = Scoreboard.create(bound.objective);
  let answers: Promise<unknown>[] = [];
  const joined: SearchContext = join(context, bound, board, () => {
    if (answers.length > 0 || joined.budget.work < WORK_BEFORE_HELP) return;
    answers = Array.from({ length: helpers }, (_, index) =>
      control.assist("search", { input, member: index + 1, cells: board.cells } satisfies Brief),
    );
  });
  try {
    await searchFromScratch(joined, bound, shortest);
  } finally {
    board.close();
  }

  for (const finding of (await Promise.all(answers)) as (Finding | null)[]) {
    if (!finding) continue;
    const { plan, objective, prices } = finding;
    bound.evaluate(prices, Budget.unlimited());
    const own = objectiveOf(assignment, bound) ?? Infinity;
    if (objective !== null && (bound.objective === "fewest-channels" ? objective < own : objective > own))
      assignment.restore(plan);
  }
}

/** One member's search. It numbers the problem just as the solver's own thread did, however long that takes. */
export async function searchAsMember(brief: Brief, control: SolveControl): Promise<Finding> {
  return searchRouted(brief, routabilityOf(brief, Budget.unlimited()), new Budget(control));
}

/** An assistant's task: like `searchAsMember`, but null if the run ends before the problem is numbered. */
export async function searchIfInTime(brief: Brief, control: SolveControl): Promise<Finding | null> {
  const budget = new Budget(control);
  const routability = routabilityOf(brief, budget);
  return routability.unsearched > 0 ? null : searchRouted(brief, routability, budget);
}

function routabilityOf({ input: { network, options, basis } }: Brief, budget: Budget): Routability {
  return sortByRoutability(readProblem(network, options, basis?.plan), budget);
}

async function searchRouted(
  { input: { options, seed }, member, cells }: Brief,
  { problem, shortest }: Routability,
  budget: Budget,
): Promise<Finding> {
  const bound = new Bound(problem, options.objective, () => {});
  const assignment = new Assignment(problem);
  const context: SearchContext = {
    assignment,
    pool: new RoutePool(shortest),
    random: new Random(seed + 0x9e3779b9 * member),
    budget,
    report: () => {},
    member,
  };
  await searchFromScratch(join(context, bound, new Scoreboard(options.objective, cells)), bound, shortest);
  return {
    plan: assignment.snapshot(),
    objective: objectiveOf(assignment, bound),
    prices: bound.best.prices,
  };
}

function join(context: SearchContext, bound: Bound, board: Scoreboard, onPoll?: () => void): SearchContext {
  let hasPlan = false;
  return {
    ...context,
    budget: new Budget({
      secondsLeft: () => context.budget.secondsLeft(),
      shouldStop() {
        board.post(undefined, bound.best.bound);
        if (board.isOver() || context.budget.shouldStop()) return true;
        onPoll?.();
        return false;
      },
    }),
    report(phase, objective) {
      board.post(objective, bound.best.bound);
      hasPlan ||= objective !== undefined;
      context.report(phase, hasPlan ? board.objective : undefined);
    },
    teamObjective: () => board.objective,
  };
}

function objectiveOf(assignment: Assignment, { objective }: Bound): number | null {
  if (objective === "most-traffic") return assignment.placed;
  return assignment.isComplete ? assignment.channelsUsed() : null;
}
