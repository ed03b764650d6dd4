import { cellOf, fieldsOf, type Field } from "../../model/fields";
import type { Collection, Item, Network } from "../../model/network";
import { formatNumber } from "../../model/units";
import { Disclosure } from "../ui/Disclosure";
import { Facts, type Fact } from "../ui/Facts";
import { useShownOverlays } from "../workspace/shown";

export interface ItemProps {
  network: Network;
  collection: Collection;
  item: Item<Collection>;
}

export function ItemFacts({ network, collection, item }: ItemProps) {
  const overlays = useShownOverlays();
  const fields = fieldsOf(network, collection).filter(
    (field) => !(field.kind === "members" && field.readOnly),
  );

  function factOf(field: Field<Item<Collection>>): Fact {
    const cell = cellOf(field, item, network);
    if (typeof cell !== "number") return [field.label, cell];
    const text = `${formatNumber(cell, field.digits ?? 6)} ${field.unit ?? ""}`;
    return [field.label, field.isEstimate?.(item) ? `${text} (estimated)` : text];
  }

  const fromRun = overlays.map((overlay): Fact => {
    const values = collection === "links" || collection === "sites" ? overlay[collection] : undefined;
    return [overlay.title, values?.find(({ id }) => id === item.id)?.text];
  });
  const secondary = fields.filter((field) => field.secondary);
  return (
    <>
      <Facts facts={[...fromRun, ...fields.filter((field) => !field.secondary).map(factOf)]} />
      {secondary.length > 0 && (
        <Disclosure label="More">
          <Facts facts={secondary.map(factOf)} />
        </Disclosure>
      )}
    </>
  );
}
