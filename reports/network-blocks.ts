/** What a report says of a network itself. */
import { shownCell } from "../model/edits/sheet-cells";
import { cellOf, fieldsOf, storedValue } from "../model/fields";
import { builtLinks, totalGbps, type Network } from "../model/network";
import { shownRows, type Sheet } from "../model/sheet";
import { counted, formatGbps, formatNumber } from "../model/units";
import type { Cell, Figure } from "../model/view";
import type { ReportTable } from "./document";

const INVENTORY = { sites: "Sites", links: "Links", demands: "Demands", riskGroups: "Risk groups" } as const;

export function networkFigures(network: Network): Figure[] {
  const links = builtLinks(network);
  const km = links.reduce((sum, { lengthKm = 0 }) => sum + lengthKm, 0);
  return [
    { label: "Sites", value: network.sites.length },
    { label: "Links", value: links.length },
    ...(km > 0 ? [{ label: "Length", value: km, unit: "km", digits: 0 }] : []),
    { label: "Demands", value: network.demands.length },
    { label: "Traffic", value: totalGbps(network), unit: "Gb/s" },
    { label: "Risk groups", value: network.riskGroups.length },
  ];
}

export function networkFacts(network: Network): [string, Cell][] {
  const { sites, demands, riskGroups, channelGbps, defaultChannels } = network;
  const links = builtLinks(network);
  const estimated = links.filter((link) => link.lengthEstimated).length;
  return [
    [
      "Network",
      `${counted(sites.length, "site")}, ${counted(links.length, "link")}, ${counted(riskGroups.length, "risk group")}`,
    ],
    ["Traffic", `${formatGbps(totalGbps(network))} in ${counted(demands.length, "demand")}`],
    [
      "Channels",
      `${formatGbps(channelGbps)} each; ${formatNumber(defaultChannels)} on a link that states no count`,
    ],
    [
      "Estimated lengths",
      estimated > 0
        ? `${counted(estimated, "link")}, at ${formatNumber(network.routeFactor)} times the straight line`
        : "None",
    ],
  ];
}

/** The main columns, and the others where some item states a value. */
export function inventoryTables(network: Network): ReportTable[] {
  return (Object.keys(INVENTORY) as (keyof typeof INVENTORY)[]).flatMap((collection) => {
    const items = network[collection];
    if (items.length === 0) return [];
    const fields = fieldsOf(network, collection).filter(
      (field) =>
        !field.secondary ||
        items.some((item) => ![undefined, false].includes(storedValue(field, item) as undefined)),
    );
    return {
      title: INVENTORY[collection],
      columns: fields.map(({ label, unit, digits, kind }) => ({
        label,
        unit,
        digits,
        kind: kind === "number" ? "number" : "text",
      })),
      rows: items.map((item) => fields.map((field) => cellOf(field, item, network))),
    };
  });
}

export function sheetTable(network: Network, sheet: Sheet): ReportTable {
  const columns = Object.entries(sheet.columns);
  return {
    title: sheet.title,
    columns: columns.map(([, column]) => ({
      label: column.label,
      kind: "min" in column ? "number" : "text",
      unit: "unit" in column ? column.unit : undefined,
      digits: 6,
    })),
    rows: shownRows(network, sheet).map(({ cells }) =>
      columns.map(([key, column]) => shownCell(network, column, cells[key])),
    ),
  };
}
