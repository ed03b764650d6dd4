/** The `restorable` scheme: flow on a few disjoint paths per connection, moving between them when one breaks. */
import { InputError } from "../../../model/errors";
import { Budget } from "../../budget";
import { linkOf } from "../../graph/graph";
import { kShortestPaths } from "../../graph/k-shortest-paths";
import { Random } from "../../random";
import type { Design, Problem, Scheme } from "../scheme";
import { answerInInstalled, cheapestDesign } from "./answers";
import { instanceOf } from "./fixed-paths";
import type { Flow, Instance } from "./instance";
import { installedFigures, installedSentence } from "./present";
import { settingOf } from "./setting";
import { detailsOf } from "./to-details";
import { roundedFlow } from "./whole";

/** Links × failures. A table of that size is rebuilt in every round. */
const MAX_ROWS = 10_000_000;

type Setting = ReturnType<typeof settingOf>;

export const scheme: Scheme = async ({ problem, options, method, seed }, control) => {
  if (problem.links.length * problem.failures.length > MAX_ROWS)
    throw new InputError([
      { place: "Scheme (--scheme)", message: "this network has too many links for restorable flow" },
    ]);
  const budget = new Budget(control).atLeast();
  const setting = settingOf(problem, budget);
  const instance = instanceOf(setting, options.disjointPaths, options.dedicatedReservation, budget);
  const whole = !options.fractional;
  const isApproximate = method === "restorable-approximation";
  const designOf = (flow: Flow) => asDesign(problem, setting, instance, flow);
  if (setting.covered.length === 0) return { design: designOf(new Float64Array()), bound: null };

  if (options.goal === "design" && !isApproximate) {
    const withinInstalled = problem.capacity.some(Number.isFinite);
    const { flow, bound } = await cheapestDesign(
      instance,
      { whole, withinInstalled },
      new Random(seed),
      control,
    );
    const design = designOf(flow);
    const fits = bound < Infinity;
    if (design.unprotected?.length === 0 && hasEveryPath(setting, instance))
      return { design, bound: fits ? bound : null, infeasible: !fits };
    const help = "Holds for the chosen disjoint paths only: other paths may do better.";
    if (!fits)
      return {
        design,
        bound: null,
        notes: ["No design on the chosen disjoint paths fits the installed channels."],
      };
    return {
      design,
      bound: null,
      figures: [{ label: "Bound on these paths", value: bound, digits: 2, help }],
      details: { pathBound: bound },
      notes: ["The bound holds for the chosen disjoint paths only, so the design is not called optimal."],
    };
  }

  refuseEndlessRepairs(problem, setting, instance);
  const question = {
    goal: options.goal === "design" ? ("growth" as const) : options.goal,
    budget: options.budget ?? Infinity,
    tolerance: isApproximate ? options.tolerance : null,
  };
  const answer = await answerInInstalled(instance, question, control);
  const installed = detailsOf(instance, question, answer, {
    demand: (commodity) => problem.connections[setting.covered[commodity]].demands[0],
    links: (arcs) => arcs.map((arc) => problem.links[linkOf(arc)].id),
  });
  return {
    design: designOf(whole ? roundedFlow(instance, answer.flow) : answer.flow),
    bound: null,
    sentence: installedSentence(installed),
    figures: installedFigures(installed),
    notes: whole
      ? [
          "The factor and the expected cost split traffic freely. The design rounds that routing to whole channels.",
        ]
      : [],
    details: { installed },
  };
};

/** The expected cost counts one failure at a time, which means nothing for a route that is never up. */
function refuseEndlessRepairs(
  { connections }: Problem,
  { failures, covered }: Setting,
  { choices, dedicated }: Instance,
): void {
  const broken = choices.find(({ path }) => path.downIn.reduce((sum, at) => sum + failures[at].share, 0) > 1);
  if (!broken || dedicated) return;
  throw new InputError([
    {
      place: `demand ${connections[covered[broken.commodity]].demands[0]}`,
      message:
        "the repairs along one of its routes add up to more than all the time; check the lengths, failure rates and repair times",
    },
  ]);
}

function hasEveryPath({ graph, traffic }: Setting, { commodities, choices }: Instance): boolean {
  return traffic.every(({ source, target, weights }, at) => {
    const count = new Set(commodities[at].choices.map((choice) => choices[choice].path)).size;
    return kShortestPaths(graph, source, target, weights, count + 1).length === count;
  });
}

function asDesign({ connections }: Problem, { covered }: Setting, instance: Instance, flow: Flow): Design {
  const isCovered = new Set(covered);
  const unprotected = [...connections.keys()].filter((connection) => !isCovered.has(connection));
  const flows = instance.choices.flatMap(({ commodity, path, backup }, choice) =>
    flow[choice] > 0
      ? {
          connection: covered[commodity],
          path: path.arcs,
          channels: flow[choice],
          ...(backup && { backups: [{ path: backup.arcs }] }),
        }
      : [],
  );
  const bare = unprotected.map((at) => ({
    connection: at,
    path: connections[at].route,
    channels: connections[at].volume,
  }));
  return {
    rule: instance.dedicated ? "diversity" : "backup",
    stubRelease: !instance.dedicated,
    flows: [...flows, ...bare],
    unprotected,
  };
}
