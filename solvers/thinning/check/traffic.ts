/** Every demand is carried in full or truly has no route, and every tunnel is a route. */
import { groupBy } from "../../../model/group-by";
import { byId } from "../../../model/lookup";
import type { Link } from "../../../model/network";
import type { Blocked } from "../../../model/plan";
import type { ThinningPlan } from "../../../model/thinning-plan";
import type { ThinningTask } from "../settle";

function reachability(links: readonly Link[], maxHops = Infinity): (a: string, b: string) => boolean {
  const steps = groupBy(
    links.flatMap(({ a, b, oneWay }) => [[a, b], ...(oneWay ? [] : [[b, a]])]),
    ([from]) => from,
  );
  const reachedFrom = new Map<string, Map<string, number>>();
  return (a, b) => {
    if (!reachedFrom.has(a)) {
      const reached = new Map([[a, 0]]);
      for (const [site, hops] of reached)
        for (const [, next] of hops < maxHops ? (steps.get(site) ?? []) : [])
          if (!reached.has(next)) reached.set(next, hops + 1);
      reachedFrom.set(a, reached);
    }
    return reachedFrom.get(a)!.has(b);
  };
}

export function* demandFaults(
  { network, options }: ThinningTask,
  links: readonly Link[],
  plan: ThinningPlan,
  blocked: readonly Blocked[],
): Generator<string> {
  const demands = byId(network.demands);
  const waiting = new Set(network.demands.filter(({ gbps }) => gbps > 0).map(({ id }) => id));
  const isDirected = links.some(({ oneWay }) => oneWay);
  for (const { a, b, demands: ids, channels } of plan.connections) {
    let [there, back] = [0, 0];
    for (const id of ids) {
      const demand = waiting.delete(id) && demands.get(id);
      const runsThere = demand && demand.a === a && demand.b === b;
      if (!demand || !(runsThere || (!isDirected && demand.a === b && demand.b === a))) {
        yield `Demand ${id} does not belong to the connection from ${a} to ${b}.`;
        continue;
      }
      if (runsThere || !demand.oneWay) there += demand.gbps;
      if (!runsThere || !demand.oneWay) back += demand.gbps;
    }
    if (!(channels * network.channelGbps >= Math.max(there, back) * (1 - 1e-9)))
      yield `The connection from ${a} to ${b} is smaller than its demands.`;
  }
  const joins = reachability(links, options.maxHops);
  for (const { demand: id } of blocked) {
    const demand = waiting.delete(id) && demands.get(id);
    if (!demand || joins(demand.a, demand.b)) yield `Demand ${id} is wrongly listed as having no route.`;
  }
  for (const id of waiting) yield `Demand ${id} is missing from the plan.`;

  for (const { name, degraded, cutOff } of plan.states) {
    if (!cutOff) continue;
    const down = new Set(
      degraded
        .filter(({ availability }) => availability === 0 || plan.rule.kind === "switch-off")
        .map(({ link }) => link),
    );
    const stillJoins = reachability(
      links.filter(({ id }) => !down.has(id)),
      options.maxHops,
    );
    for (const connection of cutOff.map((index) => plan.connections[index]))
      if (!connection || stillJoins(connection.a, connection.b))
        yield `The state "${name}" excuses a connection that still has a route.`;
  }
}

function ruleFault(
  { rule, states }: ThinningPlan,
  tunnel: ThinningPlan["tunnels"][number],
  sites: string[],
  links: readonly Link[],
) {
  const { formula, sizes = [], nominal } = tunnel;
  if ((rule.kind === "formula") !== (formula !== undefined) || (rule.kind !== "table" && sizes.length > 0))
    return "does not follow the plan's rule";
  if (sizes.some(([state]) => !states[state])) return "has a size for a state that does not exist";
  if (rule.kind !== "formula" || !formula) return null;
  const mayRead = (id: string) => {
    const link = byId(links).get(id);
    if (!link || rule.range === "path") return tunnel.links.includes(id);
    return rule.range === "all" || sites.includes(link.a) || sites.includes(link.b);
  };
  const terms = [...formula.linear, ...formula.pairs];
  const outside = [...terms.map(({ link }) => link), ...formula.pairs.map(({ other }) => other)].find(
    (id) => !mayRead(id),
  );
  if (outside !== undefined) return `reads link ${outside}, which is outside its range`;
  if (rule.form === "affine" && formula.pairs.length > 0) return "has pair terms in an affine formula";
  if (formula.pairs.some(({ link, other }) => link === other)) return "squares a loss";
  const slack = 1e-6 * nominal + 1e-9;
  const isSimple = Math.abs(formula.constant - nominal) <= slack && terms.every(({ z }) => z >= -slack);
  return rule.structure === "simple" && !isSimple ? "has a formula that is not simple" : null;
}

export function* tunnelFaults(
  { options }: ThinningTask,
  links: readonly Link[],
  plan: ThinningPlan,
): Generator<string> {
  for (const [index, tunnel] of plan.tunnels.entries()) {
    const connection = plan.connections[tunnel.connection];
    const sites = [connection?.a];
    for (const link of tunnel.links.map((id) => byId(links).get(id))) {
      if (link && link.a === sites.at(-1)) sites.push(link.b);
      else if (link && link.b === sites.at(-1) && !link.oneWay) sites.push(link.a);
    }
    const fault =
      !connection || new Set(sites).size !== tunnel.links.length + 1 || sites.at(-1) !== connection.b
        ? "is not a simple route between its two sites"
        : tunnel.links.length > (options.maxHops ?? Infinity)
          ? "has more links than the limit"
          : ruleFault(plan, tunnel, sites, links);
    if (fault) yield `Tunnel ${index + 1} ${fault}.`;
  }
}
