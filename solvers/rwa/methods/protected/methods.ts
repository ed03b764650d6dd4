/** The methods of Şeker, Bodur and Pouya, put together from their parts. */
import { counted } from "../../../../model/units";
import type { Algorithm, Outcome, Task } from "../task";
import { candidatesOf, PairModel } from "./candidates";
import { solveAddingRows, solveBase, solveQubo, solveStrong, type Selection } from "./programs";
import { Qubo } from "./qubo";
import { randomOrder } from "./random-order";
import { anneal } from "./tempering";

const MAX_VARIABLES = 50_000;
/** The paper anneals for 120 s, then gives the program 600 s. */
const ANNEALING_SHARE = 1 / 6;

const IMITATION =
  "The annealer is a software imitation of the Digital Annealer, and far slower than that hardware.";

function candidateNote({ options }: Task, optimal: boolean): string {
  const choice = `Each demand chose among at most ${counted(options.candidateRoutes, "working route")} and as many protection routes`;
  return optimal
    ? `${choice}. No plan on those routes is better, but one on other routes may be.`
    : `${choice}.`;
}

function quboFile(qubo: Qubo): Outcome["files"] {
  return [{ name: "wavelengths.qubo", label: "QUBO", text: qubo.toText() }];
}

type Select = (model: PairModel, qubo: () => Qubo) => Selection | Promise<Selection>;

const selecting =
  (select: Select, ...notes: string[]): Algorithm =>
  async (task) => {
    task.report("Building the model");
    const model = new PairModel(task, candidatesOf(task), MAX_VARIABLES);
    let built: Qubo | undefined;
    const qubo = () => (built ??= new Qubo(model));
    const files = task.options.exportQubo ? quboFile(qubo()) : undefined;
    task.report("Solving the model");
    const { chosen, optimal, figures } = await select(model, qubo);
    const feasible = model.repair(chosen);
    return {
      circuits: model.circuitsOf(feasible),
      figures: {
        ...figures,
        variables: model.variables.length,
        grantWeight: model.beta,
        ...(built ? { penalty: built.penalty } : {}),
        weightedObjective: model.objectiveOf(feasible),
        linksUsed: feasible.reduce((sum, index) => sum + model.variables[index].path.length, 0),
        optimalAmongCandidates: optimal,
      },
      notes: [candidateNote(task, optimal), ...notes],
      files,
    };
  };

export const base = selecting(solveBase);
export const strong = selecting((model) => solveStrong(model));
export const addingRows = selecting(solveAddingRows);
export const exactQubo = selecting((model, qubo) => solveQubo(model, qubo()));
export const annealedQubo = selecting((model, qubo) => anneal(model, qubo(), model.task.budget), IMITATION);

export const annealerThenProgram = selecting(
  (model, qubo) => solveStrong(model, anneal(model, qubo(), model.task.budget.part(ANNEALING_SHARE)).chosen),
  IMITATION,
);

export const randomOrders: Algorithm = (task) => {
  const candidates = candidatesOf(task);
  const files = task.options.exportQubo
    ? quboFile(new Qubo(new PairModel(task, candidates, MAX_VARIABLES)))
    : undefined;
  return { ...randomOrder(task, candidates), notes: [candidateNote(task, false)], files };
};
