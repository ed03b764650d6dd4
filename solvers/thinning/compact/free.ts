/**
 * Free thinning as one program over link flows, exact where each state degrades one link or the links of one site:
 * (EC.16) and (EC.26) of Pióro, Fouquet, Nace and Poss. A simple path meets such a state in one place, so a flow
 * thinned there splits into tunnels that are thinned alike.
 */
import { InputError } from "../../../model/errors";
import { linkOf, reverseOf, type Graph, type Path } from "../../graph/graph";
import { owedVolume, type Connection, type Problem, type Solver, type Tunnel } from "../problem";
import { requireListedStates } from "../rerouting";
import { CapacityProgram, times, unprotectedCost, valueOf, type Terms } from "./capacity-program";
import { conserve, decompose, type Edge } from "./flow-network";
import { designOf, reservedDesign } from "./reserved-design";

const INSTEAD = "Choose the automatic method, which generates paths.";

/** An arc, or a turn from one arc to the next. */
interface Step extends Edge {
  arc?: number;
  turn?: { site: number; links: number[] };
}

/** A way through a state's degraded links, and the column for how much of its flow is given up. */
interface Passage {
  state: number;
  steps: Step[];
  shed: number;
}

export const solveCompactFree: Solver = async ({ problem }, control) => {
  requireListedStates(problem, "Free thinning");
  const { graph, connections, states, maxHops = Infinity } = problem;
  if (maxHops < graph.siteCount - 1 || connections.some(({ paths }) => paths))
    throw new InputError(`A program over link flows cannot keep to fixed paths or a hop limit. ${INSTEAD}`);
  const centres = centresOf(problem);
  const program = new CapacityProgram(
    problem,
    `This network has too many demands and links for one program over link flows. ${INSTEAD}`,
  );

  const loads = Array.from(problem.cost, (_, link) => times(-1, program.capacity(link)));
  const thinnedLoads = states.map(
    ({ degraded }) =>
      new Map(degraded.map(({ link, availability }) => [link, times(-availability, program.capacity(link))])),
  );
  const flows = connections.map((ends, connection) => {
    const steps = stepsOf(program, graph, ends, new Set(centres));
    const onLink = Array.from(problem.cost, (): Step[] => []);
    for (const step of steps) if (step.arc !== undefined) onLink[linkOf(step.arc)].push(step);
    onLink.forEach((own, link) => loads[link].push(...flowOn(own)));
    const reserved = conserve(program, steps, ends.source, ends.target);
    program.row(reserved, ends.volume, Infinity);

    const passages = states.flatMap((each, state) => {
      const [centre, inState] = [centres[state], thinnedLoads[state]];
      const ways =
        centre === undefined || centre === ends.source || centre === ends.target
          ? [...inState.keys()].map((link) => ({ links: [link], steps: onLink[link] }))
          : steps.flatMap((step) =>
              step.turn?.site === centre
                ? { links: step.turn.links.filter((link) => inState.has(link)), steps: [step] }
                : [],
            );
      const found = ways.flatMap(({ links, steps }): Passage | [] => {
        if (links.length === 0 || steps.length === 0) return [];
        const shed = program.column();
        const kept: Terms = [...flowOn(steps), [shed, -1]];
        program.row(kept, 0, Infinity);
        for (const link of links) inState.get(link)!.push(...kept);
        return { state, steps, shed };
      });
      const owed = owedVolume(problem, connection, each);
      const lost: Terms = found.map(({ shed }) => [shed, -1]);
      if (owed > 0) program.row([...reserved, ...lost], owed, Infinity);
      return found;
    });
    return { steps, passages };
  });
  for (const load of [...loads, ...thinnedLoads.flatMap((inState) => [...inState.values()])])
    program.atMost(load);

  const least = unprotectedCost(problem);
  control.report({ phase: "Solving one program over link flows", bound: least, measure: "Cost" });
  const { values, bound } = await program.solve(control);
  if (!values)
    return {
      design: reservedDesign(problem),
      bound: least,
      notes: ["The program was not finished, so this design merely reserves each state's cheapest paths."],
    };
  const tunnels = flows.flatMap((flow, connection) => tunnelsOf(problem, connection, flow, values));
  return { design: designOf(problem, tunnels), bound };
};

const flowOn = (steps: readonly Step[]): Terms => steps.map(({ column }) => [column, 1]);

/** By state: the site at which its degraded links meet, where there are several. */
function centresOf({ graph, states }: Problem): (number | undefined)[] {
  const endsOf = ({ link }: { link: number }) => [graph.head[2 * link], graph.head[2 * link + 1]];
  return states.map(({ degraded }, state) => {
    if (degraded.length < 2) return undefined;
    const centre = endsOf(degraded[0]).find((site) => degraded.every((each) => endsOf(each).includes(site)));
    if (centre !== undefined) return centre;
    throw new InputError(
      `A program over link flows is exact only where a state degrades one link or the links of one site, but state ${state + 1} degrades ${degraded.length} links with no site in common. ${INSTEAD}`,
    );
  });
}

/** A connection's flow network. Each of the `centres` on its way is split into a node per arc, joined by turns. */
function stepsOf(
  program: CapacityProgram,
  { siteCount, head, outgoing }: Graph,
  { source, target }: Connection,
  centres: ReadonlySet<number | undefined>,
): Step[] {
  const tail = (arc: number) => head[reverseOf(arc)];
  const isSplit = (site: number) => site !== source && site !== target && centres.has(site);
  const start = (arc: number) => (isSplit(tail(arc)) ? siteCount + 2 * arc : tail(arc));
  const end = (arc: number) => (isSplit(head[arc]) ? siteCount + 2 * arc + 1 : head[arc]);
  const arcs = [...outgoing.arcs].filter((arc) => head[arc] !== source && tail(arc) !== target);
  return arcs.flatMap((arc): Step[] => [
    { from: start(arc), to: end(arc), column: program.column(), arc },
    ...(isSplit(head[arc]) ? arcs : [])
      .filter((next) => tail(next) === head[arc] && head[next] !== tail(arc))
      .map((next) => ({
        from: end(arc),
        to: start(next),
        column: program.column(),
        turn: { site: head[arc], links: [linkOf(arc), linkOf(next)] },
      })),
  ]);
}

/** Each path keeps the share that its passage keeps. If it passes twice, it is cut short and keeps the smaller. */
function tunnelsOf(
  { graph, connections, states }: Problem,
  connection: number,
  { steps, passages }: { steps: Step[]; passages: Passage[] },
  values: Float64Array,
): Tunnel[] {
  const { source, target } = connections[connection];
  const tunnels = new Map<string, { path: Path; nominal: number; sizes: Float64Array }>();
  for (const { steps: walk, amount } of decompose(steps, values, source, target)) {
    const path: Path = [];
    for (const { arc } of walk) {
      if (arc === undefined) continue;
      const earlier = path.findIndex((each) => graph.head[each] === graph.head[arc]);
      if (earlier < 0) path.push(arc);
      else path.length = earlier + 1;
    }
    const kept = new Float64Array(states.length).fill(1);
    for (const { state, steps, shed } of passages)
      if (steps.some((step) => walk.includes(step)))
        kept[state] = Math.min(kept[state], 1 - values[shed] / valueOf(flowOn(steps), values));
    const tunnel = tunnels.get(path.join()) ?? { path, nominal: 0, sizes: new Float64Array(states.length) };
    tunnels.set(path.join(), tunnel);
    tunnel.nominal += amount;
    states.forEach(({ degraded }, state) => {
      const lost = degraded.some(
        ({ link, availability }) => availability === 0 && path.some((arc) => linkOf(arc) === link),
      );
      if (!lost) tunnel.sizes[state] += amount * Math.max(0, kept[state]);
    });
  }
  return Array.from(tunnels.values(), ({ path, nominal, sizes }) => ({
    connection,
    path,
    nominal,
    sizes: new Map([...sizes.entries()].filter(([, size]) => size < nominal)),
  }));
}
