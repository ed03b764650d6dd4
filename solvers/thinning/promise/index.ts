/**
 * The share of traffic that installed capacity can promise in each state. The question is posed in section 9.3 of
 * Pióro, Fouquet, Nace and Poss, "Optimizing flow thinning protection in multicommodity networks with variable link
 * capacity". Shares are of whole volumes: what the states owe, and modules, play no part.
 */
import type { SolveControl } from "../../../model/study";
import type { Problem } from "../problem";
import { requireListedStates } from "../rerouting";
import { Routes } from "../rerouting/routes";
import { promiseRerouted } from "./rerouted";
import type { PromiseOutcome } from "./result";
import { promiseThinned } from "./thinned";

export type { PromiseOutcome };

export interface PromiseTask {
  /** Every connection that a state cuts off is exempt in it, even if the state owes nothing. */
  problem: Problem;
  /** By link, in channels. */
  installed: Float64Array;
  /** Each state is routed afresh, rather than by thinning the nominal tunnels. */
  reroutes: boolean;
}

export async function solvePromise(
  { problem, installed, reroutes }: PromiseTask,
  control: SolveControl,
): Promise<PromiseOutcome> {
  requireListedStates(problem, "A promise");
  return (reroutes ? promiseRerouted : promiseThinned)(new Routes(problem), installed, control);
}
