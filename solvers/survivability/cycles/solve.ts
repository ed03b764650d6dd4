/** The three cycle schemes on a numbered network. */
import type { SolveControl } from "../../../model/study";
import { Budget } from "../../budget";
import { linkOf } from "../../graph/graph";
import { cyclesThrough } from "./candidates";
import { linkEnds } from "./cycle-model";
import type { CycleProblem } from "./design";
import { fillSlots, generateFippCycles, generateLinkCycles } from "./methods";
import type { DesignSearch } from "./search";
import { FORMULATIONS, type FormulationId } from "./slot-formulations";

export interface CycleRequest extends Omit<CycleProblem, "straddling" | "protectable"> {
  scheme: "p-cycle" | "ring" | "fipp-cycle";
  method: string;
  seed: number;
  slots?: number;
}

export interface CycleAnswer {
  problem: CycleProblem;
  search: DesignSearch;
  /** Connections that are carried, but that some cut interrupts. */
  exposed: number[];
  notes: string[];
}

export async function designCycles(request: CycleRequest, control: SolveControl): Promise<CycleAnswer> {
  const { scheme, method, seed, space, connections } = request;
  const budget = new Budget(control).atLeast();
  if (scheme === "fipp-cycle") {
    const seeds = await cyclesThrough(space, connections, budget);
    const problem = { ...request, joint: false, straddling: true, protectable: [] };
    const pricing =
      method === "fipp-plain" ? "plain" : method === "fipp-hierarchical" ? "hierarchical" : "local-search";
    const search = await generateFippCycles({ problem, seeds, seed, control }, pricing);
    return { problem, search, exposed: [...connections.keys()].filter((index) => !seeds[index]), notes: [] };
  }
  const straddling = scheme === "p-cycle";
  const ends = linkEnds(space.graph);
  const seeds = await cyclesThrough(
    space,
    straddling ? ends : ends.map((pair, link) => ({ ...pair, link })),
    budget,
  );
  const problem = { ...request, straddling, protectable: seeds.map(Boolean) };
  const exposed = [...connections.keys()].filter((index) =>
    connections[index].route.some((arc) => !seeds[linkOf(arc)]),
  );
  const setting = { problem, seeds, seed, control };
  const wantsSlots = Object.hasOwn(FORMULATIONS, method);
  if (wantsSlots && straddling && problem.whole) {
    const { search, note } = await fillSlots(setting, method as FormulationId, request.slots);
    return { problem, search, exposed, notes: [note] };
  }
  const notes = wantsSlots
    ? ["The slot models design whole p-cycles only, so column generation was used."]
    : [];
  return {
    problem,
    search: await generateLinkCycles(setting, method !== "cycle-generation"),
    exposed,
    notes,
  };
}
