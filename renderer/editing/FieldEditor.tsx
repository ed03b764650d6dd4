import type { AnyField, AnyItem } from "../../model/edits/cells";
import { cellOf, fieldsOf } from "../../model/fields";
import type { Collection, Network } from "../../model/network";
import { columnHeading } from "../../model/view";
import { Disclosure } from "../ui/Disclosure";
import { Facts, type Fact } from "../ui/Facts";
import { FieldInput } from "./FieldInput";
import { MembersInput } from "./MembersInput";

/** Setting these alike on several items makes no sense. */
const INDIVIDUAL = new Set(["name", "a", "b", "lon", "lat", "x", "y"]);

export function FieldEditor(props: { network: Network; collection: Collection; items: readonly AnyItem[] }) {
  const { network, collection, items } = props;
  const fields = fieldsOf(network, collection).filter(
    (field) =>
      !(field.kind === "members" && field.readOnly) &&
      (items.length === 1 || !(field.readOnly || INDIVIDUAL.has(field.key))),
  );
  const factOf = (field: AnyField): Fact => [
    columnHeading(field),
    field.readOnly ? (
      cellOf(field, items[0], network)
    ) : field.kind === "members" ? (
      <MembersInput {...props} field={field} />
    ) : (
      <FieldInput {...props} field={field} />
    ),
  ];
  const secondary = fields.filter((field) => field.secondary);
  return (
    <>
      <Facts facts={fields.filter((field) => !field.secondary).map(factOf)} />
      {secondary.length > 0 && (
        <Disclosure label="More">
          <Facts facts={secondary.map(factOf)} />
        </Disclosure>
      )}
    </>
  );
}
