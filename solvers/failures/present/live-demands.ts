import { itemLabel } from "../../../model/lookup";
import { labelOf } from "../../../model/network";
import { latencyMsOf } from "../../../model/units";
import type { FocusRoute, Row, Table } from "../../../model/view";
import type { Fate, WhatIfAnswer } from "../../../model/what-if";
import { linkOf, reverseOf, type Path } from "../../graph/graph";
import type { Impact } from "../recovery-rule";
import type { FailureEngine } from "../replay";
import { linkIdsOf, type Topology } from "../topology";
import { MAX_ROWS, numberColumn, textColumn } from "./shared";

/** Worst first. */
const FATE_LABELS = {
  lost: "Lost",
  "end-failed": "End site down",
  restored: "Restored",
  switched: "Switched",
  unaffected: "Unaffected",
} as const;
const FATES = Object.keys(FATE_LABELS);

/** Circuits of one demand with the same fate and routes. */
export interface Bundle<Fates = Fate | "unaffected"> {
  demand: number;
  fate: Fates;
  gbps: number;
  circuits: number;
  previous: Path;
  route: Path | null;
}

/** The worst and largest first. */
function bundle<Fates extends Bundle["fate"]>(
  parts: readonly (Omit<Bundle<Fates>, "circuits"> & { circuits?: number })[],
): Bundle<Fates>[] {
  const bundles = new Map<string, Bundle<Fates>>();
  for (const { demand, fate, gbps, previous, route, circuits = 1 } of parts) {
    const key = `${demand} ${fate} ${previous.join()} ${route?.join()}`;
    const found = bundles.get(key) ?? { demand, fate, gbps: 0, circuits: 0, previous, route };
    found.gbps += gbps;
    found.circuits += circuits;
    bundles.set(key, found);
  }
  return [...bundles.values()].sort(
    (one, other) => FATES.indexOf(one.fate) - FATES.indexOf(other.fate) || other.gbps - one.gbps,
  );
}

export function affectedBundles(impacts: readonly Impact[]): Bundle<Fate>[] {
  return bundle(impacts);
}

export function unaffectedBundles(engine: FailureEngine, impacts: readonly Impact[]): Bundle[] {
  const hit = new Set(impacts.map(({ previous }) => previous));
  const gbpsLeft = engine.carriedGbps.slice();
  for (const { demand, gbps } of impacts) gbpsLeft[demand] -= gbps;
  return bundle(
    [...gbpsLeft].flatMap((gbps, demand) => {
      const routes = engine.rule.routesOf(demand).filter((route) => !hit.has(route));
      return routes.map((previous) => ({
        demand,
        fate: "unaffected" as const,
        gbps: gbps / routes.length,
        previous,
        route: null,
      }));
    }),
  );
}

export function worstFates({ network }: Topology, bundles: readonly Bundle<Fate>[]): WhatIfAnswer["fates"] {
  const worst = new Map<number, Fate>();
  for (const { demand, fate } of bundles) if (!worst.has(demand)) worst.set(demand, fate);
  return [...worst].map(([demand, fate]) => ({
    a: network.demands[demand].a,
    b: network.demands[demand].b,
    fate,
  }));
}

export function demandTable(
  topology: Topology,
  bundles: readonly Bundle[],
  countHeading = "Circuits",
): Table {
  return {
    id: "demands",
    title: "Demands",
    columns: [
      textColumn("Demand"),
      textColumn("Fate"),
      numberColumn("Traffic", "Gb/s"),
      numberColumn(countHeading, undefined, 2),
      textColumn("Old route"),
      textColumn("New route"),
      numberColumn("Added latency", "ms", 2),
    ],
    rows: bundles.slice(0, MAX_ROWS).map((part) => demandRow(topology, part)),
    empty: "No demand is affected.",
  };
}

function demandRow(topology: Topology, { demand, fate, gbps, circuits, previous, route }: Bundle): Row {
  const { network, graph, links } = topology;
  const { id } = network.demands[demand];
  const sitesOf = (path: Path) =>
    [reverseOf(path[0]), ...path].map((arc) => labelOf(network.sites[graph.head[arc]])).join(" – ");
  const latencyOf = (path: Path) => path.reduce((ms, arc) => ms + latencyMsOf(links[linkOf(arc)]), 0);
  const routes: FocusRoute[] = [
    { role: fate === "unaffected" ? "working" : "previous", links: linkIdsOf(topology, previous) },
  ];
  if (route)
    routes.push({ role: fate === "switched" ? "protection" : "working", links: linkIdsOf(topology, route) });
  return {
    cells: [
      itemLabel(network, "demands", id),
      FATE_LABELS[fate],
      gbps,
      circuits,
      sitesOf(previous),
      route && sitesOf(route),
      route && latencyOf(route) - latencyOf(previous),
    ],
    focus: { demands: [id], routes },
  };
}
