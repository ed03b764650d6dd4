import { Button, Menu, Text } from "@mantine/core";
import { IconFileImport, IconPlus, IconRestore, IconTable, IconTrash } from "@tabler/icons-react";
import { useMemo, useState } from "react";
import { shownCell } from "../../model/edits/sheet-cells";
import {
  addSheetRows,
  cellsForChosen,
  memberColumns,
  pasteIntoSheet,
  removeSheetRows,
  replaceSheetRows,
  setSheetCells,
  setSheetMembers,
} from "../../model/edits/sheets";
import type { SheetRow } from "../../model/network";
import { shownRows, type Sheet, type SheetColumn } from "../../model/sheet";
import { capitalised, counted } from "../../model/units";
import { attempt } from "../app/bridge";
import { showNotice } from "../app/notices";
import { currentNetwork, useNetwork } from "../app/project";
import { applyEdit } from "../editing/apply";
import type { GridColumn } from "../grid/columns";
import { DataGrid, type GridEditing } from "../grid/DataGrid";
import { select, useSelection } from "../selection/store";
import { Empty } from "../ui/Empty";
import { IconButton } from "../ui/IconButton";

/** A longer meaning of an empty cell is left to the heading's tooltip. */
const MAX_HINT_LETTERS = 16;

const idOf = (row: SheetRow) => row.id;
const smallButton = { variant: "default", size: "compact-xs", flex: "none" } as const;

function columnOf([key, column]: [string, SheetColumn]): GridColumn<SheetRow> {
  return {
    id: key,
    label: column.label,
    help: [column.help, column.whenEmpty && `If empty: ${column.whenEmpty}.`].filter(Boolean).join(" "),
    unit: "unit" in column ? column.unit : undefined,
    digits: 6,
    whenEmpty:
      column.whenEmpty && column.whenEmpty.length <= MAX_HINT_LETTERS
        ? capitalised(column.whenEmpty)
        : undefined,
    kind: "min" in column ? "number" : "text",
    editable: true,
    choices:
      column.kind === "flag"
        ? ["Yes", "No"]
        : column.kind === "choice"
          ? column.choices.map(({ label }) => label)
          : undefined,
    cellOf: (row) => shownCell(currentNetwork(), column, row.cells[key]),
    isDimmed: (row) => row.cells[key] === undefined,
  };
}

/** Any study's sheet, from its declaration alone. */
export function SheetTable({ study, sheet }: { study: string; sheet: Sheet }) {
  const network = useNetwork();
  const rows = useMemo(() => shownRows(network, sheet), [network, sheet]);
  const columns = useMemo(() => Object.entries(sheet.columns).map(columnOf), [sheet]);
  const [picked, setPicked] = useState<ReadonlySet<string>>(new Set());
  const selectedIds = useMemo(() => new Set(rows.map(idOf).filter((id) => picked.has(id))), [rows, picked]);
  const { sites, links } = useSelection();
  const chosen = { sites: [...sites], links: [...links] };
  const isStored = network.sheetRows.some((row) => row.sheet === sheet.id);
  const members = memberColumns(sheet);
  const fromMap = cellsForChosen(sheet, chosen);
  const settable = selectedIds.size > 0 ? members.filter(({ of }) => chosen[of].length > 0) : [];

  function showOnMap(selected: SheetRow[]) {
    setPicked(new Set(selected.map(idOf)));
    const named = (kind: string) =>
      members
        .filter(({ of }) => of === kind)
        .flatMap(({ key }) =>
          selected.flatMap(({ cells }) => (cells[key] as string | string[] | undefined) ?? []),
        );
    if (members.length > 0) select({ sites: named("sites"), links: named("links") });
  }

  async function importFile() {
    const answer = await attempt("Could not import the table", "sheet.import", { study, sheet: sheet.id });
    if (answer?.value)
      showNotice(
        [`The table now has the file's ${counted(answer.value.rows, "row")}.`, ...answer.value.warnings].join(
          " ",
        ),
      );
  }

  const editing: GridEditing<SheetRow> = {
    setCells: (edited, column, text) =>
      applyEdit((latest) => setSheetCells(latest, sheet, new Set(edited.map(idOf)), column.id, text)),
    paste: (cells, target) =>
      applyEdit((latest) =>
        pasteIntoSheet(latest, sheet, cells, {
          ids: target.rows.map(idOf),
          keys: target.columns.map(({ id }) => id),
        }),
      ),
  };

  return (
    <DataGrid<SheetRow>
      title={sheet.title}
      columns={columns}
      rows={rows}
      source={network}
      idOf={idOf}
      selectedIds={selectedIds}
      onSelect={showOnMap}
      editing={editing}
      caption={sheet.help}
      empty={
        <Empty
          icon={IconTable}
          title={`No ${sheet.title.toLowerCase()} yet`}
          advice={`${firstStep(sheet)} ${sheet.whenEmpty ?? ""}`}
        />
      }
      tools={
        <>
          {!sheet.isOneRow && (
            <Button
              {...smallButton}
              leftSection={<IconPlus size={12} />}
              onClick={() =>
                applyEdit((latest) => addSheetRows(latest, sheet, fromMap.length > 0 ? fromMap : [{}]))
              }
            >
              {fromMap.length > 0 ? "Add the selection" : `Add ${sheet.noun}`}
            </Button>
          )}
          {members.length > 0 && (
            <Menu>
              <Menu.Target>
                <Button {...smallButton} disabled={settable.length === 0}>
                  Set from the map
                </Button>
              </Menu.Target>
              <Menu.Dropdown>
                {settable.map(({ key, label }) => (
                  <Menu.Item
                    key={key}
                    onClick={() =>
                      applyEdit((latest) => setSheetMembers(latest, sheet, selectedIds, key, chosen))
                    }
                  >
                    {label}
                  </Menu.Item>
                ))}
              </Menu.Dropdown>
            </Menu>
          )}
          <IconButton
            icon={IconTrash}
            label="Delete the selected rows"
            disabled={selectedIds.size === 0 || sheet.isOneRow}
            onClick={() => applyEdit((latest) => removeSheetRows(latest, sheet, selectedIds))}
          />
          <IconButton
            icon={IconFileImport}
            label="Replace the rows from a CSV or Excel file"
            onClick={importFile}
          />
          {sheet.defaultRows && (
            <IconButton
              icon={IconRestore}
              label="Restore the default rows"
              disabled={!isStored}
              onClick={() =>
                applyEdit((latest) =>
                  replaceSheetRows(latest, sheet, `Restore ${sheet.title.toLowerCase()}`, []),
                )
              }
            />
          )}
          <Text size="xs" c="dimmed" truncate>
            {sheet.defaultRows && !isStored && "These are defaults. "}Double-click a cell to edit it.
          </Text>
        </>
      }
    />
  );
}

function firstStep(sheet: Sheet): string {
  if (sheet.disc) return "Choose the circle tool on the map and drag one out, or import a file.";
  const [first] = memberColumns(sheet);
  return first
    ? `Select ${first.of} on the map and add them here, or import a file.`
    : "Add a row, or import a file.";
}
