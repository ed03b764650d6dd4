import { itemLabel } from "../../model/lookup";
import type { Network } from "../../model/network";
import type { Column, Row, Table } from "../../model/view";
import { textColumn } from "../view-parts";
import type { RegionResult } from "./details";
import { regionChart } from "./pictures";
import type { Region } from "./read";

const count = (label: string): Column => ({ label, kind: "number", digits: 0 });
const traffic = (label: string): Column => ({ label, kind: "number", unit: "Gb/s" });

export function budgetTables(
  network: Network,
  regions: readonly Region[],
  results: readonly RegionResult[],
): Table[] {
  return [
    {
      id: "split",
      title: "Split",
      columns: [
        textColumn("Region"),
        count("Pairs"),
        count("Cost"),
        traffic("Traffic"),
        traffic("Unserved"),
        count("Design runs"),
      ],
      rows: regions.map(({ name, sites, links, price, gbps }, index) => {
        const { pairs, unserved, evaluations } = results[index];
        return {
          cells: [name, pairs, pairs * price, gbps, unserved, evaluations.length],
          focus: { sites, links: links.map(({ id }) => id) },
          chart: index,
        };
      }),
      comparedColumns: [1, 4],
      rowCharts: regions.map((region, index) => regionChart(network, region, results[index], index)),
    },
    {
      id: "pairs",
      title: "Where the pairs go",
      columns: [textColumn("Region"), textColumn("Between"), textColumn("Use"), count("Pairs")],
      rows: results.flatMap(({ name, design }): Row[] => [
        ...(design?.shared ?? []).map(({ link, pairs }) => ({
          cells: [name, itemLabel(network, "links", link), "Shared, on one link", pairs],
          focus: { links: [link] },
        })),
        ...(design?.flows ?? [])
          .filter(({ expressPairs }) => expressPairs > 0)
          .map(({ demand, links, expressPairs }) => ({
            cells: [name, itemLabel(network, "demands", demand), "One demand, end to end", expressPairs],
            focus: { demands: [demand], routes: [{ role: "working" as const, links }] },
          })),
      ]),
      empty: "No design places a pair.",
    },
    {
      id: "runs",
      title: "Design runs",
      columns: [
        textColumn("Region"),
        count("Pairs"),
        traffic("Unserved"),
        traffic("Lower bound"),
        textColumn("Made"),
      ],
      rows: results.flatMap(({ name, evaluations }) =>
        evaluations.map(({ pairs, unserved, bound, isKept }) => ({
          cells: [name, pairs, unserved, bound, isKept ? "Earlier" : "In this run"],
        })),
      ),
    },
  ];
}
