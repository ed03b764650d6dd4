/** From the network and the options to the numbered problem that the solvers take. */
import { InputError } from "../../model/errors";
import { byId, endsLabel } from "../../model/lookup";
import { circuitsOf, costOf, type Link } from "../../model/network";
import type { Blocked } from "../../model/plan";
import type { SolveControl } from "../../model/study";
import type { StateLevel, ThinningConnection, ThinningState } from "../../model/thinning-plan";
import { counted } from "../../model/units";
import { graphOfNetwork } from "../graph/network-graph";
import type { Problem, State } from "./problem";
import { cutOffBy, deadLinks, withFixedPaths } from "./routes";
import type { ThinningTask } from "./settle";
import { countLevelStates, levelStates, refuseIfTooMany } from "./states/levels";
import { dominatingStates } from "./states/reduce";
import { readStates } from "./states/sources";
import { mergeDemands, usableLinks } from "./traffic";

/** Every connection is sized in every state. */
const MAX_CELLS = 5_000_000;

export interface ReadProblem {
  problem: Problem;
  /** These two are numbered as in the problem. */
  links: readonly Link[];
  connections: ThinningConnection[];
  /** All that the plan must serve. */
  states: ThinningState[];
  /** By state of the problem: its index in `states`. */
  solvedStates: number[];
  levels?: StateLevel[];
  blocked: Blocked[];
}

export function readProblem(task: ThinningTask, control: Pick<SolveControl, "shouldStop">): ReadProblem {
  const { network, options } = task;
  const { maxHops, moduleSize, rule } = options;
  const links = usableLinks(network);
  const { states: named, levels } = readStates(task, links);
  const pairs = mergeDemands(network, links);
  if (named.length * pairs.length > MAX_CELLS)
    throw new InputError(
      `This is too large to plan: ${counted(named.length, "state")} for ${counted(pairs.length, "pair")} of sites with traffic. Their product may be 5 million at most. Plan for fewer states, or one region at a time.`,
    );

  const { graph, siteIndex, linkIndex } = graphOfNetwork(network, links);
  const numberConnection = ({ a, b, channels }: ThinningConnection) => ({
    source: siteIndex.get(a)!,
    target: siteIndex.get(b)!,
    volume: channels,
  });
  const unrouted = new Set(cutOffBy({ graph, maxHops, connections: pairs.map(numberConnection) }, []));
  const connections = pairs.filter((_, index) => !unrouted.has(index));
  const routed = { graph, maxHops, connections: connections.map(numberConnection) };

  const numberState = ({ degraded: given, owed }: ThinningState): State => {
    const degraded = given.map(({ link, availability }) => ({
      link: linkIndex.get(link)!,
      availability: rule === "path-diversity" ? 0 : availability,
    }));
    const dead = deadLinks({ degraded });
    const cutOff = dead.length > 0 ? cutOffBy(routed, dead) : [];
    return { degraded, owed, ...(cutOff.length > 0 && { exempt: new Set(cutOff) }) };
  };
  const numbered = named.map(numberState);

  const outageLevels = (levels ?? []).filter(({ availability }) => availability === 0);
  refuseIfTooMany(countLevelStates(links.length, outageLevels), "Allow fewer links at the level of 0%.");
  const outages = levelStates(network, links, outageLevels).map((corner) => {
    const outage = numberState(corner);
    const [cutOff] = outage.exempt ?? [];
    if (cutOff === undefined) return outage;
    throw new InputError(
      `The state polytope has a state that cuts off ${endsLabel(network, connections[cutOff])}: ${corner.name}. No demand can be excused there, so raise the level of 0% or allow fewer links at it.`,
    );
  });

  const isByFormula = rule === "affine" || rule === "quadratic" || rule === "affine-rerouting";
  const standIn =
    isByFormula || options.goal === "promise" ? [...named.keys()] : dominatingStates(numbered, links.length);
  const solvedStates = standIn.filter((other, index) => other === index);
  const problem: Problem = {
    ...routed,
    cost: Float64Array.from(links, costOf),
    states: solvedStates.map((index) => numbered[index]),
    moduleSize,
    ...(levels && { polytope: { levels } }),
  };
  return {
    problem: options.paths
      ? withFixedPaths(problem, options.paths, [...problem.states, ...outages], control)
      : problem,
    links,
    connections,
    states: named.map((state, index) => ({
      ...state,
      ...(numbered[index].exempt && { cutOff: [...numbered[index].exempt] }),
      ...(standIn[index] !== index && { sizesOf: standIn[index] }),
    })),
    solvedStates,
    levels,
    blocked: [...unrouted].flatMap((index) =>
      pairs[index].demands.map((demand): Blocked => ({
        demand,
        circuits: circuitsOf(byId(network.demands).get(demand)!, network),
        reason: "no-route",
        ...(maxHops && { detail: `No route of at most ${counted(maxHops, "link")} joins the two sites` }),
      })),
    ),
  };
}
