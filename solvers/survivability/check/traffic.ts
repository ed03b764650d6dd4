/** Whether the plan's connections and flows are the network's demands, whole and on real routes. */
import type { CapacityPlan } from "../../../model/capacity-plan";
import { indexById, type Link, type Network } from "../../../model/network";
import type { Blocked } from "../../../model/plan";
import type { Down } from "./path-replay";
import { differs, exceeds, isSimpleRoute, Tally } from "./routes";

/** By site: some site of its connected part. */
function partsOf(links: Iterable<Link>, down?: ReadonlySet<string>): (site: string) => string {
  const leader = new Map<string, string>();
  const find = (site: string): string => {
    let top = site;
    while (leader.has(top)) top = leader.get(top)!;
    if (top !== site) leader.set(site, top);
    return top;
  };
  for (const { id, a, b } of links) if (!down?.has(id) && find(a) !== find(b)) leader.set(find(a), find(b));
  return find;
}

interface Rules {
  fractional: boolean;
  onlyAsked: boolean;
}

export function* trafficFaults(
  network: Network,
  links: ReadonlyMap<string, Link>,
  plan: CapacityPlan,
  blocked: readonly Blocked[],
  rules: Rules,
): Generator<string> {
  const demands = indexById(network.demands);
  const listed = new Tally<string>();
  listed.add(
    [...plan.connections.flatMap((connection) => connection.demands), ...blocked.map(({ demand }) => demand)],
    1,
  );
  for (const { id, gbps } of network.demands)
    if (gbps > 0 && listed.of(id) !== 1) yield `Demand ${id} is planned ${listed.of(id)} times.`;
  const partOf = partsOf(links.values());
  for (const { demand: id } of blocked)
    if (!demands.has(id) || partOf(demands.get(id)!.a) === partOf(demands.get(id)!.b))
      yield `Demand ${id} is blocked, but has a route.`;

  const [forward, backward] = [new Tally<number>(), new Tally<number>()];
  for (const flow of [...plan.flows, ...(plan.reroutings ?? []).flat()]) {
    const ends = plan.connections[flow.connection];
    if (!ends || ![flow, ...(flow.backups ?? [])].every((route) => isSimpleRoute(links, ends, route.links)))
      yield `A route of connection ${flow.connection} does not join its two sites.`;
    // Directed cycles split flows freely; only their modules are whole.
    const mustBeWhole = !rules.fractional && plan.rule !== "directed-cycle";
    if (!(flow.channels > 0) || (mustBeWhole && differs(flow.channels, Math.round(flow.channels))))
      yield `A flow has ${flow.channels} channels.`;
    if (flow.direction && plan.rule !== "directed-cycle") yield "A flow runs one way only.";
  }
  for (const { connection, channels, direction } of plan.flows.filter(({ surplus }) => !surplus)) {
    if (direction !== "backward") forward.add([connection], channels);
    if (direction !== "forward") backward.add([connection], channels);
  }

  for (const [index, { a, b, channels, unprotected, demands: ids }] of plan.connections.entries()) {
    const members = ids.flatMap((id) => demands.get(id) ?? []);
    if (
      members.length < ids.length ||
      members.some((demand) => ![a, b].includes(demand.a) || ![a, b].includes(demand.b))
    )
      yield `The connection between ${a} and ${b} lists a demand that is not theirs.`;
    const [there, back] = [a, b].map((from) =>
      members
        .filter((demand) => !demand.oneWay || demand.a === from)
        .map(({ gbps }) => gbps / network.channelGbps)
        .reduce(
          (sum, amount) => sum + (rules.fractional ? amount : Math.max(1, Math.ceil(amount - 1e-9))),
          0,
        ),
    );
    if (
      differs(channels, Math.max(there, back)) ||
      exceeds(there, forward.of(index)) ||
      exceeds(back, backward.of(index))
    )
      yield `The traffic between ${a} and ${b} is not carried in full.`;
    if (
      unprotected === "not-asked" &&
      !(rules.onlyAsked && members.every(({ protection }) => protection === "none"))
    )
      yield `The traffic between ${a} and ${b} was to be protected.`;
  }
}

/** Each connection said to be cut off by one failure must be. */
export function* excuseFaults(
  links: ReadonlyMap<string, Link>,
  plan: CapacityPlan,
  failures: readonly Down[],
): Generator<string> {
  const unproven = new Set(plan.connections.filter(({ unprotected }) => unprotected === "cut-off"));
  for (const down of failures) {
    if (unproven.size === 0) return;
    const partOf = partsOf(links.values(), down.links);
    for (const connection of unproven) {
      const { a, b } = connection;
      if (!down.sites.has(a) && !down.sites.has(b) && partOf(a) !== partOf(b)) unproven.delete(connection);
    }
  }
  for (const { a, b } of unproven)
    yield `No one failure parts ${a} and ${b}, so their traffic could be protected.`;
}
