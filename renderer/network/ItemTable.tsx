import { Button, Text } from "@mantine/core";
import { IconPlus, IconTable } from "@tabler/icons-react";
import { useDeferredValue, useMemo, useState } from "react";
import { settingsOf } from "../../model/change";
import type { AnyField, AnyItem } from "../../model/edits/cells";
import { pasteCells } from "../../model/edits/paste";
import { cellOf, fieldsOf, isAssumed } from "../../model/fields";
import { ITEM_NOUNS } from "../../model/integrity";
import type { Collection, Network } from "../../model/network";
import { counted } from "../../model/units";
import { currentNetwork, useNetwork } from "../app/project";
import { setFieldOf } from "../editing/actions";
import { addItem } from "../editing/add-item";
import { applyEdit } from "../editing/apply";
import type { GridColumn } from "../grid/columns";
import { DataGrid, type GridEditing } from "../grid/DataGrid";
import { select, useSelection } from "../selection/store";
import { Empty } from "../ui/Empty";
import { COLLECTION_TITLES } from "./titles";

type FieldColumn = GridColumn<AnyItem> & { field: AnyField };

const FIRST_STEPS: Record<Collection, string> = {
  sites: "Click on the map with the Add sites tool, paste rows from a spreadsheet, or import a file.",
  links: "Drag between sites with the Connect tool, paste rows headed From and To, or import a file.",
  demands: "Generate traffic under Traffic, paste rows headed From, To and Traffic, or import a file.",
  riskGroups: "Select links and sites that fail together, such as those in one duct, then add a group.",
};

const idOf = (item: AnyItem) => item.id;
const fieldOf = (column: GridColumn<AnyItem>) => (column as FieldColumn).field;

function columnOf(field: AnyField): FieldColumn {
  return {
    field,
    id: `${field.kind} ${field.key}`,
    label: field.label,
    unit: field.unit,
    digits: field.digits ?? 6,
    kind: field.kind === "number" ? "number" : "text",
    editable: !field.readOnly,
    choices: field.kind === "flag" ? ["Yes", "No"] : field.choices && Object.values(field.choices),
    cellOf: (item) => cellOf(field, item, currentNetwork()),
    isDimmed: (item) => isAssumed(field, item),
  };
}

/** The same array until the fields change: new columns make the grid lay out, sort and filter everything again. */
function useColumns(network: Network, collection: Collection): FieldColumn[] {
  const fresh = useMemo(() => fieldsOf(network, collection).map(columnOf), [network, collection]);
  const [kept, keep] = useState(fresh);
  const namesOf = (columns: FieldColumn[]) => JSON.stringify(columns.map(({ id, unit }) => [id, unit]));
  if (namesOf(fresh) !== namesOf(kept)) keep(fresh);
  return kept;
}

export function ItemTable({ collection }: { collection: Collection }) {
  const network = useNetwork();
  // The map and the inspector answer first; scrolling to the row can wait a frame.
  const selectedIds = useDeferredValue(useSelection((selection) => selection[collection]));
  const columns = useColumns(network, collection);
  // No cell shows anything of another demand, so editing one need not sort the longest table again.
  const { sites, links } = network;
  const settings = JSON.stringify(settingsOf(network));
  const source = useMemo(() => [sites, links, settings], [sites, links, settings]);
  const [title, noun] = [COLLECTION_TITLES[collection], ITEM_NOUNS[collection]];
  const editing: GridEditing<AnyItem> = {
    setCells: (items, column, text) => setFieldOf(collection, items.map(idOf), fieldOf(column), text),
    paste: (cells, { rows, columns }) =>
      applyEdit((latest) =>
        pasteCells(latest, collection, cells, { items: rows, fields: columns.map(fieldOf) }),
      ),
  };
  return (
    <DataGrid<AnyItem>
      title={title}
      columns={columns}
      rows={network[collection]}
      source={source}
      idOf={idOf}
      selectedIds={selectedIds}
      onSelect={(items) => select({ [collection]: items.map(idOf) })}
      editing={editing}
      empty={
        <Empty icon={IconTable} title={`No ${title.toLowerCase()} yet`} advice={FIRST_STEPS[collection]} />
      }
      tools={
        <>
          <Button
            variant="default"
            size="compact-xs"
            flex="none"
            leftSection={<IconPlus size={12} />}
            onClick={() => addItem(collection)}
          >
            Add {noun}
          </Button>
          <Text size="xs" c="dimmed" truncate>
            {selectedIds.size > 1
              ? `Typing in a cell sets it for all ${counted(selectedIds.size, noun)} selected.`
              : "Double-click a cell to edit it. Grey values are defaults or estimates."}
          </Text>
        </>
      }
    />
  );
}
