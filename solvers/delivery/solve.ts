import { InputError } from "../../model/errors";
import type { Solution, SolveControl } from "../../model/study";
import { counted } from "../../model/units";
import { solveByCircuits } from "./by-circuits";
import { solveByProgram } from "./by-program";
import type { DeliveryDetails } from "./details";
import { readProblem, type DeliveryInput, type DeliveryProblem } from "./problem";

/** Sizes at which circuit cancelling takes under a second, and tens of seconds. Time grows faster than the square. */
const [QUICK_SIZE, MOST_SIZE] = [300, 1500];

/** Nodes and arcs, with an exchange between every two sources. */
const sizeOf = ({ sites, hops, sources }: DeliveryProblem) =>
  sites.length + hops.length + sources.length ** 2;

export async function solveDelivery(
  input: DeliveryInput,
  control: SolveControl,
): Promise<Solution<DeliveryDetails>> {
  const problem = readProblem(input);
  const automatic = sizeOf(problem) <= QUICK_SIZE ? "exact" : "lp";
  const method = input.method === "auto" ? automatic : (input.method as DeliveryDetails["method"]);
  if (method === "lp") return solveByProgram(problem, control);
  if (sizeOf(problem) > MOST_SIZE) {
    const { sites, hops, sources } = problem;
    throw new InputError(
      `Circuit cancelling is too slow for ${counted(sites.length, "site")}, ${counted(hops.length, "link direction")} and ${counted(sources.length, "data centre")}. Choose the method "Linear program" (lp), which finds the same least cost.`,
    );
  }
  return solveByCircuits(problem, method, input.options.within, control);
}
