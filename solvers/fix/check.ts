/** Recounts a fix by flooding the network after each failure. It imports nothing of the solver. */
import type { Demand, Link, Network } from "../../model/network";
import { downedBy, joinOutages } from "../../model/scenario";
import type { Check, Solution, StudyInput } from "../../model/study";
import type { FixOptions } from "./description";
import type { FixDetails } from "./details";

const MAX_PROBLEMS = 50;
const differ = (one: number, other: number) => !(Math.abs(one - other) <= 1e-9 * Math.max(1, one, other));
const gbpsOf = (demands: Iterable<Demand>) => [...demands].reduce((sum, { gbps }) => sum + gbps, 0);

export function checkFix(input: StudyInput<FixOptions>, solution: Solution<FixDetails>): Check {
  const problems = [...findProblems(input, solution)].slice(0, MAX_PROBLEMS);
  return { passed: problems.length === 0, problems };
}

function* findProblems(
  { network, scenario, options }: StudyInput<FixOptions>,
  { status, objective, bound, details }: Solution<FixDetails>,
): Generator<string> {
  const held = downedBy(network, joinOutages(scenario?.failed ?? {}));
  const ids = new Set(network.links.map(({ id }) => id));
  const sites = new Set(network.sites.map(({ id }) => id).filter((id) => !held.sites.has(id)));
  for (const { id, a, b } of details.proposed) {
    if (ids.size === ids.add(id).size) yield `The proposed link ${id} has an id that is taken.`;
    if (a === b || !sites.has(a) || !sites.has(b))
      return yield `The proposed link ${id} lacks two working ends.`;
  }
  const standing = network.links.filter(({ id }) => !held.links.has(id));
  const built = standing.filter(({ candidate }) => !candidate);
  const offered = [
    ...(options.candidates === "proposed" ? [] : standing.filter(({ candidate }) => candidate)),
    ...(options.candidates === "mine" ? [] : details.proposed),
  ];
  const build = new Set(details.build);
  const chosen = offered.filter(({ id }) => build.has(id));
  if (chosen.length !== details.build.length) yield "A link to build is not a candidate, or is listed twice.";

  const lengths = network.links.filter((link) => link.lengthKm !== undefined).map((link) => link.lengthKm!);
  const meanKm = lengths.length === 0 ? 1 : lengths.reduce((sum, km) => sum + km) / lengths.length;
  let cost = 0;
  for (const link of chosen) cost += link.buildCost ?? network.buildCostPerKm * (link.lengthKm ?? meanKm);
  if (cost > (options.budget ?? Infinity) * (1 + 1e-9)) yield `The cost of ${cost} is over the budget.`;

  const [today, fixed, atBest] = [[], chosen, offered].map((more) => flooder(network, [...built, ...more]));
  const asked = network.demands.filter(({ a, b, gbps }) => gbps > 0 && sites.has(a) && sites.has(b));
  const unrouted = new Set(today(asked, { links: [], sites: [] }));
  if ([...unrouted].map(({ id }) => id).join() !== details.unrouted.join())
    yield "The demands without a route are not those listed.";
  const routed = asked.filter((demand) => !unrouted.has(demand));

  const failures = [
    ...built.map(({ id }) => ({ kind: "links", id, links: [id], sites: [] })),
    ...(options.survive === "links" ? [] : [...sites]).map((id) => ({
      kind: "sites",
      id,
      links: [],
      sites: [id],
    })),
    ...(options.survive === "risks" ? network.riskGroups : []).map((group) => ({
      ...group,
      kind: "riskGroups",
    })),
  ];
  const claims = new Map(details.weakPoints.map((point) => [`${point.kind} ${point.id}`, point]));
  const [exposed, stillExposed] = [new Set<Demand>(), new Set<Demand>()];
  let weakPoints = 0;
  for (const failure of routed.length > 0 ? failures : []) {
    const cutOff = today(routed, failure);
    if (cutOff.length === 0) continue;
    weakPoints++;
    const remaining = fixed(cutOff, failure);
    const unfixable = atBest(remaining, failure);
    for (const demand of cutOff) exposed.add(demand);
    for (const demand of remaining) stillExposed.add(demand);
    const claim = claims.get(`${failure.kind} ${failure.id}`);
    if (
      !claim ||
      differ(claim.cutOffGbps, gbpsOf(cutOff)) ||
      differ(claim.remainingGbps, gbpsOf(remaining)) ||
      differ(claim.unfixableGbps, gbpsOf(unfixable))
    )
      yield `The traffic cut off by the failure of ${failure.id} is not as given.`;
    if (options.budget === undefined && remaining.length > unfixable.length)
      yield `The failure of ${failure.id} still cuts off traffic that candidates could save.`;
  }

  const saved = gbpsOf(exposed) - gbpsOf(stillExposed);
  const recounts = [
    ["The count of weak points", details.weakPoints.length, weakPoints],
    ["The cost", details.cost, cost],
    ["The traffic exposed", details.exposedGbps, gbpsOf(exposed)],
    ["The traffic still exposed", details.stillExposedGbps, gbpsOf(stillExposed)],
    ["The objective", objective ?? NaN, options.budget === undefined ? cost : saved],
  ] as const;
  for (const [what, claimed, found] of recounts)
    if (differ(claimed, found)) yield `${what} is given as ${claimed}, but is ${found}.`;
  if (
    objective === null ||
    bound === null ||
    (options.budget === undefined ? bound > objective : bound < objective)
  )
    yield `The bound ${bound} is beaten by the result itself.`;
  if (status !== (objective === bound ? "optimal" : "feasible"))
    yield `The status "${status}" does not follow from the bound.`;
}

/** Returns a function that picks the demands whose ends are up but have no route between them. */
function flooder(network: Network, links: readonly Link[]) {
  const nodes = new Map(
    network.sites.map(({ id }) => [id, { hops: [] as Hop[], flood: 0, downIn: 0 }] as [string, Node]),
  );
  for (const link of links) {
    nodes.get(link.a)!.hops.push({ link, to: nodes.get(link.b)! });
    if (!link.oneWay) nodes.get(link.b)!.hops.push({ link, to: nodes.get(link.a)! });
  }
  const hasOneWay = links.some(({ oneWay }) => oneWay);
  let floods = 0;
  return (demands: readonly Demand[], down: { links: string[]; sites: string[] }): Demand[] => {
    const cut = new Set(down.links);
    const call = ++floods;
    for (const id of down.sites) nodes.get(id)!.downIn = call;
    const flood = (start: Node, oneWay: boolean) => {
      start.flood = ++floods;
      let reached = 1;
      for (const open = [start]; open.length > 0;)
        for (const { link, to } of open.pop()!.hops)
          if (to.flood !== floods && to.downIn !== call && (oneWay || !link.oneWay) && !cut.has(link.id)) {
            to.flood = floods;
            open.push(to);
            reached++;
          }
      return reached;
    };
    const up = nodes.size - new Set(down.sites).size;
    const anyUp = network.sites.find(({ id }) => !down.sites.includes(id));
    if (demands.length > up && anyUp && flood(nodes.get(anyUp.id)!, false) === up) return [];
    const apart = demands.filter((demand) => {
      const [a, b] = [nodes.get(demand.a)!, nodes.get(demand.b)!];
      if (a.downIn === call || b.downIn === call) return false;
      if (a.flood < call) flood(a, false);
      return a.flood !== b.flood;
    });
    return apart.filter((demand) => {
      if (!demand.oneWay || !hasOneWay) return true;
      flood(nodes.get(demand.a)!, true);
      return nodes.get(demand.b)!.flood !== floods;
    });
  };
}

interface Node {
  hops: Hop[];
  /** The last flood that reached it, and the last call in which it was down. */
  flood: number;
  downIn: number;
}

interface Hop {
  link: Link;
  to: Node;
}
