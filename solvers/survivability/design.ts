/** One scheme's design for a network: from the numbered problem to the stored plan, its cost and its status. */
import type { CapacityPlan, Flow as StoredFlow } from "../../model/capacity-plan";
import { channelsOf, type Network } from "../../model/network";
import type { Solution, SolveControl, Status } from "../../model/study";
import { OutOfTime } from "../budget";
import { arcsAt, linkOf, reverseOf, type Path } from "../graph/graph";
import type { ProtectionOptions, SchemeId } from "./description";
import type { ProtectionDetails } from "./details";
import { dimension, markSurplus, type MarkedFlow } from "./dimension";
import { readProblem, type ReadProblem } from "./problem";
import type { Design, Problem, Scheme, SchemeResult } from "./scheme";
import { SCHEME_LOADERS } from "./schemes";

/** A design this close to its bound counts as optimal: the linear programs are no more exact. */
const OPTIMAL_GAP = 1e-6;

export interface DesignTask {
  network: Network;
  /** Settled, and for one scheme. */
  options: ProtectionOptions;
  method: string;
  seed: number;
}

/** A site that cannot send its traffic once its largest link is cut proves that nothing fits. */
function hasStarvedSite({ graph, capacity, connections }: Problem, protects: boolean): boolean {
  const owed = new Float64Array(graph.siteCount);
  for (const { source, target, duplex, forward, backward } of connections) {
    owed[source] += duplex + forward;
    owed[target] += duplex + backward;
  }
  return owed.some((channels, site) => {
    const offered = Array.from(arcsAt(graph.outgoing, site), (arc) => capacity[linkOf(arc)]).sort(
      (one, other) => other - one,
    );
    return channels > offered.slice(protects ? 1 : 0).reduce((sum, each) => sum + each, 0) + 1e-6;
  });
}

function storedPlan(
  { problem, outages, setAside }: ReadProblem,
  design: Design,
  whole: boolean,
): CapacityPlan {
  const { network, graph, links } = problem;
  const connections = [...problem.connections, ...setAside.map(({ connection }) => connection)];
  const own = design.flows.filter(({ channels }) => channels > 0);
  const aside = setAside.map(({ connection }, index) => ({
    connection: problem.connections.length + index,
    path: connection.route,
    channels: connection.volume,
  }));
  const flows = [...(design.rule === "diversity" ? markSurplus(problem, own) : own), ...aside];
  const { working, spare } = dimension({ ...problem, connections }, { ...design, flows }, whole);

  const idsOf = (path: Path) => path.map((arc) => links[linkOf(arc)].id);
  const stored = ({ path, backups, ...flow }: MarkedFlow): StoredFlow => ({
    ...flow,
    links: idsOf(path),
    ...(backups?.length && {
      backups: backups.map(({ path, failures }) => ({
        links: idsOf(path),
        ...(failures && { failures: [...failures] }),
      })),
    }),
  });
  const unprotected = new Set(design.unprotected);
  return {
    rule: design.rule,
    stubRelease: design.stubRelease ?? false,
    links: links
      .map(({ id }, link) => ({ link: id, working: working[link], spare: spare[link] }))
      .filter((link) => link.working + link.spare > 0),
    connections: connections.map(({ source, target, demands, volume }, index) => {
      const reason = unprotected.has(index) ? "scheme" : setAside[index - problem.connections.length]?.reason;
      return {
        a: network.sites[source].id,
        b: network.sites[target].id,
        demands: [...demands],
        channels: volume,
        ...(reason && { unprotected: reason }),
      };
    }),
    flows: flows.map(stored),
    cycles: (design.cycles ?? [])
      .filter(({ copies }) => copies > 0)
      .map(({ arcs, ...cycle }) => ({
        ...cycle,
        start: network.sites[graph.head[reverseOf(arcs[0])]].id,
        links: idsOf(arcs),
      })),
    ...(design.reroutings && { reroutings: design.reroutings.map((moved) => moved.map(stored)) }),
    failures: design.rule === "none" ? [] : outages,
  };
}

async function inTime(scheme: Scheme, ...[task, control]: Parameters<Scheme>): Promise<SchemeResult> {
  try {
    return await scheme(task, control);
  } catch (error) {
    if (!(error instanceof OutOfTime)) throw error;
    const sentence =
      "The run ended before a first design was complete. Give it more time, or design one region at a time.";
    return { design: null, bound: null, sentence, details: { outOfTime: true } };
  }
}

export async function designScheme(
  { network, options, method, seed }: DesignTask,
  control: SolveControl,
): Promise<Solution<ProtectionDetails>> {
  control.report({ phase: "Finding routes" });
  const read = readProblem(network, options);
  const { problem, setAside, blocked } = read;
  const scheme = options.scheme as SchemeId;
  const costAside = setAside.reduce(
    (sum, { connection: { volume, route } }) =>
      sum + volume * route.reduce((cost, arc) => cost + problem.cost[linkOf(arc)], 0),
    0,
  );
  const plus = (cost?: number | null) =>
    cost == null || !Number.isFinite(cost) ? undefined : cost + costAside;
  const reporting: SolveControl = {
    ...control,
    report: (progress) =>
      control.report(
        (progress.measure ?? "Cost").match(/cost/i)
          ? { ...progress, objective: plus(progress.objective), bound: plus(progress.bound), measure: "Cost" }
          : progress,
      ),
  };
  const result: SchemeResult =
    problem.connections.length === 0
      ? { design: { rule: scheme === "none" ? "none" : "backup", flows: [] }, bound: 0 }
      : await inTime(await SCHEME_LOADERS[scheme](), { problem, options, method, seed }, reporting);

  const capacity = result.design && storedPlan(read, result.design, !options.fractional);
  const linkAt = new Map(problem.links.map(({ id }, index) => [id, index]));
  const costOf = (part: "working" | "spare") =>
    capacity &&
    capacity.links.reduce((sum, link) => sum + link[part] * problem.cost[linkAt.get(link.link)!], 0);
  const additions = (capacity?.links ?? [])
    .map(({ link, working, spare }) => ({
      link,
      installed: channelsOf(problem.links[linkAt.get(link)!], network),
      needed: Math.ceil(working + spare - 1e-6),
    }))
    .filter(({ installed, needed }) => needed > installed);
  const [workingCost, spareCost] = [costOf("working"), costOf("spare")];
  const objective = capacity && workingCost! + spareCost!;

  // Idle module capacity and released stubs can be shared with traffic set aside, which the scheme never saw.
  const sharesWithAside = setAside.length > 0 && (result.design?.moduleSize ?? 1) > 1;
  let bound = (sharesWithAside ? result.bound : plus(result.bound)) ?? null;
  let status: Status;
  if (objective === null || (options.withinInstalled && additions.length > 0)) {
    // Traffic set aside was held to its cheapest routes, so with any of it nothing is proven.
    status =
      setAside.length === 0 && (result.infeasible || hasStarvedSite(problem, scheme !== "none"))
        ? "infeasible"
        : "unknown";
    bound = null;
  } else {
    if (bound !== null && bound > objective && bound <= objective * (1 + OPTIMAL_GAP) + 1e-9)
      bound = objective;
    status = bound !== null && objective - bound <= OPTIMAL_GAP * objective ? "optimal" : "feasible";
  }

  const { sentence, figures, notes, tables } = result;
  return {
    status,
    objective,
    bound,
    plan: capacity && { lightpaths: [], blocked, capacity },
    details: {
      ...result.details,
      scheme,
      routing: options.routing,
      workingCost,
      spareCost,
      additions,
      remarks: { sentence, figures, notes, tables },
    },
  };
}
