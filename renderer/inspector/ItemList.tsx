import { Text, UnstyledButton } from "@mantine/core";
import { findItem, itemLabel } from "../../model/lookup";
import type { Collection, Network } from "../../model/network";
import { formatGbps, formatNumber } from "../../model/units";
import { COLLECTION_TITLES } from "../network/titles";
import { select } from "../selection/store";
import { withUnit } from "../ui/format";
import { ListButton } from "../ui/ListButton";

interface ItemListProps {
  network: Network;
  collection: Collection;
  ids: readonly string[];
  title?: string;
  most?: number;
}

function detailOf(network: Network, collection: Collection, id: string): string | undefined {
  const item = findItem(network, collection, id);
  if (item && "gbps" in item) return formatGbps(item.gbps);
  return item && "lengthKm" in item ? withUnit(item.lengthKm, "km", 0) : undefined;
}

/** Items to jump to, one at a time or all together. */
export function ItemList({
  network,
  collection,
  ids,
  title = COLLECTION_TITLES[collection],
  most = 6,
}: ItemListProps) {
  if (ids.length === 0) return null;
  return (
    <div>
      <Text size="xs" fw={600}>
        {title}
      </Text>
      {ids.slice(0, most).map((id) => (
        <ListButton
          key={id}
          label={itemLabel(network, collection, id)}
          detail={detailOf(network, collection, id)}
          onClick={() => select({ [collection]: [id] })}
        />
      ))}
      {ids.length > most && (
        <UnstyledButton
          fz="xs"
          c="var(--mantine-color-anchor)"
          onClick={() => select({ [collection]: [...ids] })}
        >
          Select all {formatNumber(ids.length, 0)}
        </UnstyledButton>
      )}
    </div>
  );
}
