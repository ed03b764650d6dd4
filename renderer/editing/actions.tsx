/** Edits that ask the planner something first, or select what they made. */
import { Stack, Text } from "@mantine/core";
import { setField, type AnyField } from "../../model/edits/cells";
import type { Edit } from "../../model/edits/edit";
import { removeItems } from "../../model/edits/remove";
import { ITEM_NOUNS } from "../../model/integrity";
import { findItem, itemLabel } from "../../model/lookup";
import { COLLECTIONS, type Collection, type Network } from "../../model/network";
import { counted } from "../../model/units";
import { currentNetwork } from "../app/project";
import { select, selectionSize, useSelection } from "../selection/store";
import { confirm } from "../ui/dialogs";
import { applyEdit } from "./apply";

export async function addAndSelect(
  collection: Collection,
  make: (network: Network) => Edit,
  origin?: string,
) {
  const added = (await applyEdit(make))?.change[collection]?.put?.[0];
  if (added) select({ [collection]: [added.id] }, origin);
  return added;
}

export function setFieldOf(collection: Collection, ids: readonly string[], field: AnyField, text: string) {
  return applyEdit((network) => {
    const items = ids.flatMap((id) => findItem(network, collection, id) ?? []);
    return setField(network, collection, items, field, text);
  });
}

const NAMES_LISTED = 4;

function listed(network: Network, collection: Collection, ids: readonly string[]): string {
  const names = ids.slice(0, NAMES_LISTED).map((id) => itemLabel(network, collection, id));
  return `${counted(ids.length, ITEM_NOUNS[collection])}: ${names.join("; ")}${ids.length > names.length ? "; …" : ""}`;
}

/** Asks first only if more would go than was selected. */
export async function deleteSelection(): Promise<void> {
  const [network, selection] = [currentNetwork(), useSelection.getState()];
  if (selectionSize(selection) === 0) return;
  const { label, alsoRemoved, shrunkGroups, loosenedDemands } = removeItems(network, selection);
  const further = COLLECTIONS.filter((collection) => alsoRemoved[collection].length > 0);
  const consequences = (
    <Stack gap={6}>
      <Text>This also deletes:</Text>
      {further.map((collection) => (
        <Text key={collection} pl="sm">
          {listed(network, collection, alsoRemoved[collection])}
        </Text>
      ))}
      {shrunkGroups.length > 0 && (
        <Text>Members are taken out of {listed(network, "riskGroups", shrunkGroups)}</Text>
      )}
      {loosenedDemands.length > 0 && (
        <Text pl="sm">Pins or route constraints of {listed(network, "demands", loosenedDemands)}</Text>
      )}
      <Text c="dimmed">Undo brings it all back.</Text>
    </Stack>
  );
  if (further.length + loosenedDemands.length === 0 || (await confirm(`${label}?`, consequences, "Delete")))
    await applyEdit((latest) => removeItems(latest, selection));
}
