import { Text } from "@mantine/core";
import { useMemo } from "react";
import { readGbps } from "../../model/edits/cells";
import { setTrafficCells, type TrafficCell } from "../../model/edits/traffic";
import { InputError } from "../../model/errors";
import { labelOf, type Network } from "../../model/network";
import { useNetwork } from "../app/project";
import { applyEdit } from "../editing/apply";
import type { GridColumn } from "../grid/columns";
import { DataGrid, type GridEditing } from "../grid/DataGrid";
import { select, useSelection } from "../selection/store";
import { matrixRows, matrixSites, MOST_MATRIX_SITES, type MatrixRow } from "./matrix";

type SiteColumn = GridColumn<MatrixRow> & { siteId?: string };

const idOf = (row: MatrixRow) => row.site.id;
const NAMES: SiteColumn = {
  id: "from",
  label: "From",
  kind: "text",
  pinned: true,
  cellOf: (row) => labelOf(row.site),
};

function trafficCell(network: Network, row: MatrixRow, { siteId }: SiteColumn, text: string): TrafficCell[] {
  if (siteId === undefined || siteId === row.site.id) return [];
  return [{ from: row.site.id, to: siteId, gbps: text.trim() === "" ? 0 : readGbps(network, text) }];
}

const EDITING: GridEditing<MatrixRow> = {
  setCells: (rows, column, text) =>
    applyEdit((network) =>
      setTrafficCells(
        network,
        rows.flatMap((row) => trafficCell(network, row, column, text)),
      ),
    ),
  paste: (cells, { rows, columns }) =>
    applyEdit((network) => {
      if (cells.length > rows.length || cells.some((texts) => texts.length > columns.length))
        throw new InputError(
          "The cells do not fit from the focused one onwards. Paste the numbers without their headings, or import the matrix as a file.",
        );
      const pasted = cells.flatMap((texts, row) =>
        texts.flatMap((text, column) => trafficCell(network, rows[row], columns[column], text)),
      );
      return setTrafficCells(network, pasted);
    }),
};

export function TrafficMatrix() {
  const network = useNetwork();
  const selectedIds = useSelection((selection) => selection.sites);
  const sites = useMemo(() => matrixSites(network), [network]);
  const rows = useMemo(() => matrixRows(sites, network.demands), [sites, network.demands]);
  const columns = useMemo(() => {
    const largest = rows.reduce(
      (most, row) => [...row.gbpsTo.values()].reduce((x, y) => Math.max(x, y), most),
      0,
    );
    const columnOf = (siteId: string, label: string): SiteColumn => ({
      id: `to ${siteId}`,
      siteId,
      label,
      kind: "number",
      digits: 3,
      editable: true,
      cellOf: (row) => row.gbpsTo.get(siteId) ?? null,
      shadeOf: (row) => Math.sqrt((row.gbpsTo.get(siteId) ?? 0) / (largest || 1)),
    });
    return [NAMES, ...sites.map((site) => columnOf(site.id, labelOf(site)))];
  }, [sites, rows]);

  return (
    <DataGrid
      title="Traffic matrix"
      columns={columns}
      rows={rows}
      idOf={idOf}
      selectedIds={selectedIds}
      onSelect={(chosen) => select({ sites: chosen.map(idOf) })}
      editing={EDITING}
      tools={
        <Text size="xs" c="dimmed" truncate>
          {sites.length < network.sites.length && `The ${MOST_MATRIX_SITES} busiest sites. `}
          Gb/s from row to column; a duplex demand shows in both its cells.
        </Text>
      }
    />
  );
}
