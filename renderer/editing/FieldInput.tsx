import { Checkbox, NativeSelect, TextInput } from "@mantine/core";
import { useState } from "react";
import type { AnyField, AnyItem } from "../../model/edits/cells";
import { cellOf, isAssumed, storedValue } from "../../model/fields";
import type { Collection, Network } from "../../model/network";
import { formatNumber } from "../../model/units";
import { setFieldOf } from "./actions";

interface FieldInputProps {
  network: Network;
  collection: Collection;
  /** With several, a value is shown only if they all have it, and what is entered goes to all. */
  items: readonly AnyItem[];
  field: AnyField;
}

export function FieldInput({ network, collection, items, field }: FieldInputProps) {
  const [typed, setTyped] = useState<string>();
  const [first] = items;
  const stored = storedValue(field, first);
  const differs = items.some((item) => (storedValue(field, item) ?? false) !== (stored ?? false));
  const set = (text: string) =>
    setFieldOf(
      collection,
      items.map(({ id }) => id),
      field,
      text,
    );

  if (field.kind === "flag") {
    return (
      <Checkbox
        aria-label={field.label}
        checked={stored === true}
        indeterminate={differs}
        onChange={(event) => set(event.currentTarget.checked ? "yes" : "no")}
      />
    );
  }
  const cell = cellOf(field, first, network);
  if (field.kind === "choice") {
    const data = [
      ...(differs ? [{ value: "", label: "Mixed", disabled: true }] : []),
      ...Object.values(field.choices!),
    ];
    return (
      <NativeSelect
        aria-label={field.label}
        data={data}
        value={differs ? "" : String(cell)}
        onChange={(event) => set(event.currentTarget.value)}
      />
    );
  }

  const assumed = isAssumed(field, first) && stored !== false;
  const shown = differs || assumed ? "" : String(cell ?? "");
  const hint =
    typeof cell === "number"
      ? `${formatNumber(cell, field.digits)} (${field.isEstimate?.(first) ? "estimated" : "default"})`
      : cell;
  async function commit() {
    if (typed !== undefined && typed !== shown) await set(typed);
    setTyped(undefined);
  }
  return (
    <TextInput
      aria-label={field.label}
      value={typed ?? shown}
      placeholder={
        differs || (items.length > 1 && items.some((item) => cellOf(field, item, network) !== cell))
          ? "Mixed"
          : (hint ?? "")
      }
      onChange={(event) => setTyped(event.currentTarget.value)}
      onBlur={commit}
      onKeyDown={(event) => {
        if (event.key === "Enter") event.currentTarget.blur();
        if (event.key === "Escape") setTyped(undefined);
      }}
    />
  );
}
