import type { Finding } from "../../model/health";
import { builtLinks, type Network } from "../../model/network";
import { Connectivity } from "../graph/connectivity";
import { graphOfNetwork } from "../graph/network-graph";
import { demandFindings } from "./demands";
import { geographyFindings } from "./geography";
import { structureFindings } from "./structure";

const SEVERITIES: Finding["severity"][] = ["problem", "warning", "note"];

/** The gravest first. */
export function checkHealth(network: Network): Finding[] {
  const graph = graphOfNetwork(network, builtLinks(network), { bothWays: true });
  const connectivity = new Connectivity(graph.graph);
  return [
    ...structureFindings(network, graph, connectivity),
    ...demandFindings(network, graph, connectivity),
    ...geographyFindings(network),
  ].sort((one, other) => SEVERITIES.indexOf(one.severity) - SEVERITIES.indexOf(other.severity));
}
