import { InputError } from "../../model/errors";
import type { Solution, SolveControl, StudyInput } from "../../model/study";
import { nestedBottlenecks } from "./bottlenecks";
import { decompose } from "./decomposition";
import type { FairSharesOptions } from "./description";
import type { Bottleneck, FairSharesDetails } from "./details";
import { divideAndConquer } from "./divide-and-conquer";
import { HubLimits } from "./hub";
import { overdrawnInPool, poolEnclosure, poolLimits } from "./pool";
import { readShares, type User } from "./read";

type Result = Solution<FairSharesDetails>;

export function solveFairShares(input: StudyInput<FairSharesOptions>, control: SolveControl): Result {
  const data = readShares(input);
  const { users } = data;
  const goesOn = (settled: number) => {
    control.report({ phase: "Finding bottlenecks", fraction: settled / users.length });
    return !control.shouldStop();
  };
  if (data.kind === "pool") {
    const overdrawn = overdrawnInPool(data);
    if (overdrawn) return noShares(overdrawn);
    const shares =
      input.method === "decomposition"
        ? decompose(users, poolLimits(data), goesOn)
        : divideAndConquer(data, goesOn);
    if (!shares) return noShares(null);
    const bottlenecks = nestedBottlenecks(users, shares.amounts, poolEnclosure(data, shares));
    return resultOf(users, shares.amounts, bottlenecks, []);
  }
  if (input.method === "divide")
    throw new InputError(
      'Divide and conquer shares only a channel or a cost. For bandwidth from a hub, choose the method "auto" or "decomposition".',
    );
  const limits = new HubLimits(input.network.sites, data);
  const overdrawn = limits.overdrawn();
  if (overdrawn) return noShares(overdrawn);
  const shares = decompose(users, limits, goesOn);
  if (!shares) return noShares(null);
  const { flows, enclose } = limits.route(shares.amounts);
  return resultOf(users, shares.amounts, nestedBottlenecks(users, shares.amounts, enclose), flows);
}

function noShares(overdrawn: Bottleneck | null): Result {
  return {
    status: overdrawn ? "infeasible" : "unknown",
    objective: null,
    bound: null,
    plan: null,
    details: { shares: [], bottlenecks: [], flows: [], overdrawn },
  };
}

function resultOf(
  users: readonly User[],
  amounts: Float64Array,
  bottlenecks: Bottleneck[],
  flows: FairSharesDetails["flows"],
): Result {
  const held = new Set(bottlenecks.flatMap((bottleneck) => bottleneck.users));
  const shares = users.map(({ name, site }, user) => ({ name, site, amount: amounts[user] }));
  return {
    status: "optimal",
    objective: amounts.reduce((sum, amount) => sum + amount, 0),
    bound: users.reduce(
      (sum, { cap }, user) => sum + (held.has(user) ? 0 : cap),
      bottlenecks.at(-1)?.limit ?? 0,
    ),
    plan: null,
    details: { shares, bottlenecks, flows, overdrawn: null },
  };
}
