import { MaxFlow } from "../graph/max-flow";
import type { GroupTree } from "../submodular/families/group-tree";
import type { HomingDetails } from "./details";
import type { HomingData } from "./read";

/** As many homes as fit, whatever they cost, by one maximum flow; and the bottleneck if that is not all. */
export function mostHomes({ sites, candidates, limits }: HomingData, { root, parent, groupAt }: GroupTree) {
  const [source, firstSite] = [root + 1, root + 2];
  let nextZone = firstSite + sites.length;
  const flows = new MaxFlow(nextZone + candidates.length);
  sites.forEach(({ homes, zones }, site) => {
    flows.addArc(source, firstSite + site, homes);
    for (const zone of zones) {
      flows.addArc(firstSite + site, nextZone, 1);
      for (const candidate of zone) flows.addArc(nextZone, candidate, Infinity);
      nextZone++;
    }
  });
  const arcs = candidates.map((_, candidate) => flows.addArc(candidate, parent[candidate], Infinity));
  const vertices = groupAt.map((_, rank) => candidates.length + rank);
  vertices.forEach((vertex, rank) => flows.addArc(vertex, parent[vertex], limits[groupAt[rank]].ports));

  const shortfall = sites.reduce((sum, { homes }) => sum + homes, 0) - flows.push(source, root);
  const side = flows.sourceSide(source);
  const bottleneck: HomingDetails["bottleneck"] = {
    sites: sites.filter((_, site) => side[firstSite + site]).map(({ id }) => id),
    limits: groupAt.filter((_, rank) => side[vertices[rank]] && !side[parent[vertices[rank]]]),
    shortfall,
  };
  return { taken: arcs.map((arc) => flows.flowOn(arc)), bottleneck: shortfall > 0 ? bottleneck : null };
}
