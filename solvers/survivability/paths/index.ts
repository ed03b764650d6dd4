/** Shared backup paths, failure-dependent backups and path diversity, as a scheme of the protection study. */
import type { Path } from "../../graph/graph";
import type { Flow, Scheme } from "../scheme";
import { design, type PathScheme } from "./design";
import { sameItems, type Routing } from "./instance";
import type { Pricing } from "./pricing";

const PRICING_OF_METHOD: Readonly<Record<string, Pricing["kind"]>> = {
  "pair-labels": "pair-labels",
  "mip-pricing": "mip",
  "k-shortest": "k-shortest",
};

/** Per demand and round. The default gives up sooner, since on a large network more rounds gain more. */
const MAX_LABELS = { auto: 2000, published: 1_000_000 };

export const scheme: Scheme = async ({ problem, options, method, seed }, control) => {
  const kind = options.scheme as PathScheme;
  const barred = new Float64Array(problem.graph.linkCount);
  const commodities = problem.connections.map(({ source, target, volume, exempt, route }) => ({
    source,
    target,
    volume,
    exempt,
    barred,
    fixed: options.routing === "fixed" ? route : undefined,
  }));
  const isAuto = method === "auto";
  const pricing = {
    kind: PRICING_OF_METHOD[method] ?? "labels",
    routes: options.candidateRoutes,
    maxLabels: isAuto ? MAX_LABELS.auto : MAX_LABELS.published,
  };
  const settings = { pricing, descent: isAuto, fractional: options.fractional, seed };
  const { restored, diversified, unprotected, bound, fits } = await design(
    { ...problem, commodities },
    kind,
    settings,
    control,
  );

  const flows: Flow[] = [];
  diversified?.forEach((list, connection) => {
    for (const { path, amount } of list) flows.push({ connection, path, channels: amount });
  });
  restored?.forEach((list, connection) => {
    for (const { routing, amount } of list) {
      const backups =
        kind === "shared-path"
          ? routing.backups.slice(0, 1).map((path) => ({ path }))
          : backupsByFailure(routing);
      flows.push({ connection, path: routing.working, channels: amount, backups });
    }
  });
  return {
    design: { rule: diversified ? "diversity" : "backup", flows, unprotected },
    bound: fits === "no" ? null : bound,
    infeasible: fits === "no",
  };
};

function backupsByFailure({ states, backups }: Routing) {
  const distinct: { path: Path; failures: number[] }[] = [];
  backups.forEach((path, at) => {
    const known = distinct.find((backup) => sameItems(backup.path, path));
    if (known) known.failures.push(states[at]);
    else distinct.push({ path, failures: [states[at]] });
  });
  return distinct;
}
