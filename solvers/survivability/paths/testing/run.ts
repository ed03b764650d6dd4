import { channelsOf, costOf } from "../../../../model/network";
import { graphOfNetwork } from "../../../graph/network-graph";
import { inlineControl } from "../../../testing/control";
import { design } from "../design";
import { ShortestPathTree } from "../../../graph/shortest-paths";

export function failuresOf({ links, sites, riskGroups }, failures) {
  return [
    ...links.map(({ id }) => ({ links: [id], sites: [] })),
    ...(failures === "sites" ? sites.map(({ id }) => ({ links: [], sites: [id] })) : []),
    ...(failures === "risks" ? riskGroups : []),
  ];
}
export async function protect(network, o, { method = "auto", polls = Infinity } = {}) {
  const { graph, siteIndex } = graphOfNetwork(network, network.links);
  const states = failuresOf(network, o.failures);
  const cost = Float64Array.from(network.links, costOf);
  const barred = cost.map(() => 0);
  const task = {
    graph,
    cost,
    capacity: Float64Array.from(network.links, (l) =>
      o.withinInstalled ? channelsOf(l, network) : Infinity,
    ),
    failures: states.map((s) => ({
      links: network.links.flatMap((l, i) =>
        s.links.includes(l.id) || s.sites.includes(l.a) || s.sites.includes(l.b) ? [i] : [],
      ),
      site: s.links.length ? undefined : siteIndex.get(s.sites[0]),
    })),
    commodities: network.demands.map((d) => ({
      source: siteIndex.get(d.a),
      target: siteIndex.get(d.b),
      volume: d.gbps / 100,
      barred,
      fixed:
        o.routing == "fixed"
          ? new ShortestPathTree(graph).between(
              siteIndex.get(d.a),
              siteIndex.get(d.b),
              Float64Array.from(graph.head, (_, a) => cost[a >> 1]),
            )
          : undefined,
      exempt: new Set(states.flatMap((s, i) => (s.sites.includes(d.a) || s.sites.includes(d.b) ? [i] : []))),
    })),
  };
  const kind =
    { "pair-labels": "pair-labels", "mip-pricing": "mip", "k-shortest": "k-shortest" }[method] ?? "labels";
  const r = await design(
    task,
    o.scheme,
    {
      pricing: { kind, routes: 5, maxLabels: 2000 },
      descent: method == "auto",
      fractional: !!o.fractional,
      seed: 1,
    },
    inlineControl({ polls }),
  );
  return {
    objective: r.fits == "yes" ? r.cost : null,
    bound: r.bound,
    status:
      r.fits == "no"
        ? "infeasible"
        : r.fits == "unknown"
          ? "unknown"
          : r.cost - r.bound < 1e-6 * r.cost
            ? "optimal"
            : "feasible",
  };
}
