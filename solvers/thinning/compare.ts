/** A range of rules, each in a share of the time and each checked, with the best formula's design kept. */
import { InputError } from "../../model/errors";
import type { SolveControl } from "../../model/study";
import { shareOf } from "../survivability/generation";
import { checkTask } from "./check/check";
import { designRule, type ThinningSolution } from "./design";
import type { Compared, Variant } from "./details";
import { complexityOf } from "./head-ends";
import { labelOfVariant } from "./present/wording";
import type { ThinningTask } from "./settle";

/** Those that end soonest come first, and leave their time to the rest. */
const VARIANTS: readonly Variant[] = [
  { rule: "global-rerouting" },
  { rule: "affine", structure: "simple", range: "path" },
  { rule: "path-diversity" },
  { rule: "free" },
  { rule: "quadratic", structure: "simple", range: "path" },
  { rule: "affine", structure: "general", range: "incident" },
  { rule: "affine", structure: "general", range: "all" },
  { rule: "quadratic", structure: "general", range: "incident" },
];

/** A simpler formula is preferred if it costs no more than this share extra. */
const NEAR_COST = 0.001;

interface Tried {
  row: Compared;
  solution?: ThinningSolution;
}

async function tryVariant(whole: ThinningTask, variant: Variant, control: SolveControl): Promise<Tried> {
  const task = { ...whole, options: { ...whole.options, ...variant } };
  try {
    const solution = await designRule(task, control);
    const { status, objective, bound, plan, details } = solution;
    const [fault] = checkTask(task, solution).problems;
    if (fault) return { row: { ...variant, problem: `Its design failed the check: ${fault}` } };
    if (!plan)
      return {
        row: { ...variant, problem: details.refusal ?? "No design was found in its share of the time." },
      };
    const demandsCutOff = new Set(details.cutOff.flatMap(({ demands }) => demands)).size;
    return {
      row: { ...variant, status, cost: objective!, bound, demandsCutOff, ...complexityOf(plan.thinning!) },
      solution,
    };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return { row: { ...variant, problem: error.message } };
  }
}

/** Also a task for an assistant. */
export async function designVariants(
  { task, variants }: { task: ThinningTask; variants: Variant[] },
  control: SolveControl,
): Promise<Tried[]> {
  const tried: Tried[] = [];
  for (const [index, variant] of variants.entries()) {
    control.report({ phase: `Designing: ${labelOfVariant(variant)}`, fraction: index / variants.length });
    const share = shareOf(control, 0.95 / (variants.length - index));
    tried.push(
      control.shouldStop() && index > 1
        ? { row: { ...variant, problem: "The run ended before its turn." } }
        : await tryVariant(task, variant, { ...share, report: () => undefined }),
    );
  }
  return tried;
}

export async function compareRules(task: ThinningTask, control: SolveControl): Promise<ThinningSolution> {
  const threads = Math.min(VARIANTS.length, 1 + control.assistants);
  const [own, ...others] = Array.from({ length: threads }, (_, thread) => ({
    task,
    variants: VARIANTS.filter((_, index) => index % threads === thread),
  }));
  const assisted = others.map((payload) => control.assist("designVariants", payload) as Promise<Tried[]>);
  const tried = (await Promise.all([designVariants(own, control), ...assisted]))
    .flat()
    .sort((one, other) => (one.row.cost ?? Number.MAX_VALUE) - (other.row.cost ?? Number.MAX_VALUE));
  const comparison = tried.map(({ row }) => row);

  const designed = tried.filter(({ row, solution }) => solution && row.rule !== "global-rerouting");
  const formulas = designed.filter(({ row }) => row.range);
  const [best = designed.find(({ row }) => row.rule === "free") ?? designed[0]] = formulas
    .filter(({ row }) => row.cost! <= formulas[0].row.cost! * (1 + NEAR_COST))
    .sort((one, other) => one.row.numbers! - other.row.numbers!);
  if (!best?.solution) throw new InputError(comparison.find(({ problem }) => problem)!.problem!);
  const rerouting = comparison.find(({ rule, cost }) => rule === "global-rerouting" && cost !== undefined);
  const globalRerouting = rerouting && {
    cost: rerouting.cost!,
    bound: rerouting.bound!,
  };
  return { ...best.solution, details: { ...best.solution.details, comparison, globalRerouting } };
}
