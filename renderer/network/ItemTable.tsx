import { IconTable } from "@tabler/icons-react";
import { useMemo } from "react";
import { cellOf, fieldsOf, isAssumed } from "../../model/fields";
import type { Collection, Item } from "../../model/network";
import { currentNetwork, useNetwork } from "../app/project";
import type { GridColumn } from "../grid/columns";
import { DataGrid } from "../grid/DataGrid";
import { select, useSelection } from "../selection/store";
import { Empty } from "../ui/Empty";

export const COLLECTION_TITLES: Record<Collection, string> = {
  sites: "Sites",
  links: "Links",
  demands: "Demands",
  riskGroups: "Risk groups",
};

type AnyItem = Item<Collection>;

const idOf = (item: AnyItem) => item.id;

export function ItemTable({ collection }: { collection: Collection }) {
  const network = useNetwork();
  const selectedIds = useSelection((selection) => selection[collection]);
  const columns = useMemo(
    () =>
      fieldsOf(network, collection).map((field): GridColumn<AnyItem> => ({
        id: `${field.kind} ${field.key}`,
        label: field.label,
        unit: field.unit,
        digits: field.digits ?? 6,
        kind: field.kind === "number" ? "number" : "text",
        cellOf: (item) => cellOf(field, item, currentNetwork()),
        isDimmed: (item) => isAssumed(field, item),
      })),
    [network, collection],
  );
  const title = COLLECTION_TITLES[collection];
  if (network[collection].length === 0)
    return <Empty icon={IconTable} title={`No ${title.toLowerCase()} yet`} />;
  return (
    <DataGrid<AnyItem>
      title={title}
      columns={columns}
      rows={network[collection]}
      idOf={idOf}
      selectedIds={selectedIds}
      onSelect={(items) => select({ [collection]: items.map(idOf) })}
    />
  );
}
