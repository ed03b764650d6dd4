import { MultiSelect } from "@mantine/core";
import { useMemo } from "react";
import type { AnyField, AnyItem } from "../../model/edits/cells";
import { storedValue } from "../../model/fields";
import { itemLabel } from "../../model/lookup";
import type { Collection, Network } from "../../model/network";
import { setFieldOf } from "./actions";

interface MembersInputProps {
  network: Network;
  collection: Collection;
  items: readonly AnyItem[];
  field: AnyField;
}

export function MembersInput({ network, collection, items, field }: MembersInputProps) {
  const of = field.of!;
  const data = useMemo(
    () => network[of].map(({ id }) => ({ value: id, label: itemLabel(network, of, id) })),
    [network, of],
  );
  const lists = items.map((item) => (storedValue(field, item) ?? []) as string[]);
  const differs = lists.some((list) => list.join() !== lists[0].join());
  return (
    <MultiSelect
      aria-label={field.label}
      placeholder={differs ? "Mixed" : undefined}
      searchable
      selectFirstOptionOnChange
      limit={50}
      data={data}
      value={differs ? [] : lists[0]}
      onChange={(ids) =>
        setFieldOf(
          collection,
          items.map(({ id }) => id),
          field,
          JSON.stringify(ids),
        )
      }
    />
  );
}
