import type { HandEdit } from "../../../model/hand-edit";
import { builtLinks, type Demand, type Network } from "../../../model/network";
import { arcsAt, closeLink, linkOf, reverseOf, type Path } from "../../graph/graph";
import { graphOfNetwork } from "../../graph/network-graph";
import { ShortestPathTree } from "../../graph/shortest-paths";

/**
 * A route of the demand through the waypoints in order, each leg the shortest that meets no site already
 * passed or still to come. Where a leg has no such way, the route so far.
 */
export function routeThrough(
  network: Network,
  demand: Demand,
  waypoints: HandEdit["waypoints"],
): { links: string[]; complete: boolean } {
  const usable = builtLinks(network).filter((link) => demand.oneWay || !link.oneWay);
  const { graph, links, siteIndex, linkIndex } = graphOfNetwork(network, usable);
  const lengths = Float64Array.from(
    { length: 2 * links.length },
    (_, arc) => (links[linkOf(arc)].lengthKm ?? 1) + 1e-6,
  );
  const tree = new ShortestPathTree(graph);
  const stops = [
    ...waypoints.filter(({ kind, id }) => kind === "links" || (id !== demand.a && id !== demand.b)),
    { kind: "sites", id: demand.b },
  ];
  const route: Path = [];
  const passed = [siteIndex.get(demand.a)!];
  const result = (complete: boolean) => ({ links: route.map((arc) => links[linkOf(arc)].id), complete });

  for (const [index, { kind, id }] of stops.entries()) {
    const here = passed.at(-1)!;
    const toCome = stops
      .slice(index + 1)
      .flatMap((stop) => (stop.kind === "sites" ? (siteIndex.get(stop.id) ?? []) : []));
    const legTo = (target: number, ...alsoClosed: number[]) => {
      const weights = lengths.slice();
      for (const site of [...passed, ...toCome, ...alsoClosed])
        if (site !== here && (site !== target || passed.includes(site)))
          for (const arc of arcsAt(graph.incoming, site)) closeLink(weights, linkOf(arc));
      return tree.between(here, target, weights);
    };
    const legOver = (arc: number) => {
      const [entry, exit] = [graph.head[reverseOf(arc)], graph.head[arc]];
      const approach =
        passed.includes(exit) || (arc % 2 === 1 && links[linkOf(arc)].oneWay) ? null : legTo(entry, exit);
      return approach && [...approach, arc];
    };

    const place = (kind === "sites" ? siteIndex : linkIndex).get(id);
    const lengthOf = (leg: Path) => leg.reduce((sum, arc) => sum + lengths[arc], 0);
    const [leg] = (
      place === undefined
        ? []
        : kind === "sites"
          ? [legTo(place)]
          : [legOver(2 * place), legOver(2 * place + 1)]
    )
      .filter((way) => way !== null)
      .sort((one, other) => lengthOf(one) - lengthOf(other));
    if (!leg) return result(false);
    route.push(...leg);
    passed.push(...leg.map((arc) => graph.head[arc]));
  }
  return result(true);
}
