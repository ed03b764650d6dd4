/**
 * Shares are the fairest if they fit, and whoever could take more lies in a group at its limit in which nobody
 * above its floor is better off for its weight: then no transfer raises the total utility.
 */
import type { Check, Solution, StudyInput } from "../../model/study";
import type { FairSharesOptions } from "./description";
import type { Bottleneck, FairSharesDetails } from "./details";
import { readShares, type HubData, type PoolData, type ShareData } from "./read";

const TOLERANCE = 1e-7;

const sum = (values: readonly number[]) => values.reduce((total, value) => total + value, 0);

export function checkFairShares(
  input: StudyInput<FairSharesOptions>,
  solution: Solution<FairSharesDetails>,
): Check {
  const problems = solution.status === "unknown" ? [] : [...problemsOf(readShares(input), solution)];
  return { passed: problems.length === 0, problems: problems.slice(0, 20) };
}

function* problemsOf(data: ShareData, { status, objective, bound, details }: Solution<FairSharesDetails>) {
  const { users } = data;
  if (status === "infeasible") {
    const group = details.overdrawn;
    if (!group) return void (yield "No overdrawn group is named.");
    const [{ members, limit }] = recount(data, [group]);
    if (!(sum(members.map((user) => users[user].floor)) > limit)) yield "The named group's floors do fit.";
    if (!(Math.abs(limit - group.limit) <= TOLERANCE * limit)) yield "The named group's limit is misstated.";
    return;
  }
  if (details.shares.length !== users.length) return void (yield "There is not one share for each user.");
  const amounts = details.shares.map(({ amount }) => amount);
  const slack = TOLERANCE * sum(amounts);
  const differs = (one: number | null, other: number) => one === null || !(Math.abs(one - other) <= slack);
  for (const [user, { name, floor, cap }] of users.entries())
    if (!(amounts[user] >= floor - slack && amounts[user] <= cap + slack))
      yield `The share of ${name} is outside its floor and cap.`;
  if (differs(objective, sum(amounts)) || differs(bound, sum(amounts))) yield "The total is misstated.";
  yield* data.kind === "hub" ? flowProblems(data, details, slack) : poolProblems(data, amounts, slack);

  const wantsMore = (user: number) => amounts[user] < users[user].cap - slack;
  const held = new Set<number>();
  let [taken, bestOff] = [0, 0];
  for (const [at, { members, limit }] of recount(data, details.bottlenecks).entries()) {
    for (const user of members) {
      held.add(user);
      taken += amounts[user];
      if (amounts[user] > users[user].floor + slack)
        bestOff = Math.max(bestOff, (amounts[user] - slack) / users[user].pull);
    }
    if (differs(taken, limit) || differs(details.bottlenecks[at].limit, limit))
      yield `Bottleneck ${at + 1} is not at its limit.`;
    for (const user of members)
      if (wantsMore(user) && (amounts[user] + slack) / users[user].pull < bestOff)
        yield `It would be fairer to move some of another's share to ${users[user].name}.`;
  }
  for (const [user, { name }] of users.entries())
    if (wantsMore(user) && !held.has(user)) yield `Nothing keeps ${name} from getting more.`;
}

/** The users that each group really adds, and the limit on all so far. No cut limits a group that holds a hub. */
function recount(data: ShareData, groups: readonly Bottleneck[]): { members: number[]; limit: number }[] {
  const [seen, inside] = [new Set<number>(), new Set<string>()];
  let size = 0;
  return groups.map((group) => {
    for (const site of group.sites) inside.add(site);
    const named = data.kind === "hub" ? [...data.users.keys()] : [...new Set(group.users)];
    const members = named.filter(
      (user) =>
        user in data.users && !seen.has(user) && (data.kind === "pool" || inside.has(data.users[user].site!)),
    );
    for (const user of members) seen.add(user);
    if (members.length !== group.users.length || !group.users.every((user) => seen.has(user)))
      return { members, limit: NaN };
    if (data.kind === "pool")
      return { members, limit: data.gain(0, (size += sum(members.map((user) => data.sizes[user])))) };
    if (data.hubs.some((hub) => inside.has(hub))) return { members, limit: Infinity };
    const entering = data.links.filter(({ link: { a, b, oneWay } }) =>
      inside.has(b) ? !inside.has(a) : inside.has(a) && !oneWay,
    );
    return { members, limit: sum(entering.map(({ gbps }) => gbps)) };
  });
}

function* flowProblems({ users, hubs, links }: HubData, { flows, shares }: FairSharesDetails, slack: number) {
  const unused = new Map(links.map((entry) => [entry.link.id, entry]));
  const owed = new Map(users.map(({ site }, user) => [site!, shares[user].amount]));
  for (const { link: id, gbps } of flows) {
    const entry = unused.get(id);
    if (!entry) return void (yield `Link ${id} is not built, or is listed twice.`);
    unused.delete(id);
    const { a, b, oneWay } = entry.link;
    if (!(gbps <= entry.gbps + slack && -gbps <= (oneWay ? 0 : entry.gbps) + slack))
      yield `Link ${id} carries more than it can.`;
    owed.set(a, (owed.get(a) ?? 0) + gbps);
    owed.set(b, (owed.get(b) ?? 0) - gbps);
  }
  for (const [site, gbps] of owed)
    if (!hubs.includes(site) && !(Math.abs(gbps) <= slack)) yield `Site ${site} does not receive its share.`;
}

/** The limit is concave, so the group that takes most for its size is the first to exceed it. */
function* poolProblems({ sizes, gain }: PoolData, amounts: readonly number[], slack: number) {
  const greediest = sizes
    .map((size, user) => ({ size, amount: amounts[user] }))
    .sort((one, other) => other.amount / other.size - one.amount / one.size);
  let [size, taken] = [0, 0];
  for (const user of greediest)
    if ((taken += user.amount) > gain(0, (size += user.size)) + slack)
      return void (yield "A group exceeds its limit.");
}
