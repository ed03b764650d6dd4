/** Every scheme in a share of the time, each design checked, and the cheapest one that can be built kept. */
import { InputError } from "../../model/errors";
import type { Solution, SolveControl } from "../../model/study";
import { checkProtection } from "./check/check";
import { AUTO_METHOD, SCHEMES, YARDSTICKS, type SchemeId } from "./description";
import { designScheme, type DesignTask } from "./design";
import type { Compared, ProtectionDetails } from "./details";
import { shareOf } from "./generation";
import { doubleCutLossPercent, longestBackup } from "./present/backups";
import { labelOfScheme, settleOptions } from "./schemes";

/** The usual choice must not be left with the dregs of the time. Otherwise the quickest come first, and leave theirs to the rest. */
const ORDER: readonly SchemeId[] = [
  "none",
  "dedicated",
  "shared-path",
  "ring",
  "p-cycle",
  "restorable",
  "path-diversity",
  "directed-cycle",
  "fipp-cycle",
  "global-rerouting",
  "failure-dependent",
];

/** These start from a poor design and gain most from time. */
const weightOf = (scheme: SchemeId) => (scheme === "shared-path" || scheme === "failure-dependent" ? 2 : 1);

interface Tried {
  row: Compared;
  solution?: Solution<ProtectionDetails>;
}

async function tryScheme(task: DesignTask, scheme: SchemeId, control: SolveControl): Promise<Tried> {
  const { network, seed } = task;
  try {
    const options = settleOptions({ ...task.options, scheme, goal: "design" }, AUTO_METHOD);
    const solution = await designScheme({ ...task, options }, control);
    const { status, objective, bound, plan, details } = solution;
    const { problems } = checkProtection(
      { study: "protection", method: AUTO_METHOD, seconds: 0, seed, options, network },
      solution,
    );
    if (problems.length > 0)
      return { row: { scheme, problem: `Its design failed the check: ${problems[0]}` } };
    if (!plan?.capacity || status === "infeasible" || status === "unknown")
      return {
        row: {
          scheme,
          status,
          problem:
            status === "infeasible"
              ? "It cannot fit the installed channels."
              : (details.outOfTime && details.remarks.sentence) ||
                "No design within the installed channels was found.",
        },
      };
    const longest = longestBackup(network, plan);
    const row: Compared = {
      scheme,
      status,
      cost: objective!,
      bound,
      workingCost: details.workingCost!,
      spareCost: details.spareCost!,
      unprotectedDemands: plan.capacity.connections.reduce(
        (sum, { unprotected, demands }) => sum + (unprotected || scheme === "none" ? demands.length : 0),
        0,
      ),
      longestBackupLinks: longest.links,
      longestBackupKm: longest.km,
      doubleCutLossPercent: doubleCutLossPercent(network, plan),
    };
    return { row, solution };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return { row: { scheme, problem: error.message } };
  }
}

/** Also a task for an assistant. */
export async function designForComparison(
  { task, schemes }: { task: DesignTask; schemes: SchemeId[] },
  control: SolveControl,
): Promise<Tried[]> {
  const tried: Tried[] = [];
  for (const [index, scheme] of schemes.entries()) {
    control.report({ phase: `Designing: ${labelOfScheme(scheme)}`, fraction: index / schemes.length });
    const weightLeft = schemes.slice(index).reduce((sum, waiting) => sum + weightOf(waiting), 0);
    const share = shareOf(control, (0.9 * weightOf(scheme)) / weightLeft);
    tried.push(
      control.shouldStop() && index > 1
        ? { row: { scheme, problem: "The run ended before its turn." } }
        : await tryScheme(task, scheme, { ...share, assistants: 0, report: () => undefined }),
    );
  }
  return tried;
}

export async function compareSchemes(
  task: DesignTask,
  control: SolveControl,
): Promise<Solution<ProtectionDetails>> {
  const threads = 1 + control.assistants;
  const [own, ...others] = Array.from({ length: threads }, (_, thread) => ({
    task,
    schemes: ORDER.filter((_, index) => index % threads === thread),
  }));
  const assisted = others.map(
    (payload) => control.assist("designForComparison", payload) as Promise<Tried[]>,
  );
  const tried = (await Promise.all([designForComparison(own, control), ...assisted])).flat();
  const comparison = SCHEMES.map(({ value }) => tried.find(({ row }) => row.scheme === value)!.row).sort(
    (one, other) => (one.cost ?? Number.MAX_VALUE) - (other.cost ?? Number.MAX_VALUE),
  );

  const [best] = comparison
    .filter(({ scheme, cost }) => cost !== undefined && !YARDSTICKS.includes(scheme))
    .sort((one, other) => one.unprotectedDemands! - other.unprotectedDemands!);
  const solution = tried.find(({ row }) => row === best)?.solution;
  if (solution) return { ...solution, details: { ...solution.details, comparison } };
  if (!task.options.withinInstalled)
    throw new InputError(comparison.find(({ problem }) => problem)!.problem!);
  const details = {
    scheme: "shared-path" as const,
    routing: task.options.routing,
    workingCost: null,
    spareCost: null,
    additions: [],
    remarks: {},
    comparison,
  };
  const isProven = comparison.some(
    ({ scheme, status }) => YARDSTICKS.includes(scheme) && status === "infeasible",
  );
  return { status: isProven ? "infeasible" : "unknown", objective: null, bound: null, plan: null, details };
}
