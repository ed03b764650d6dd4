import { CloseButton } from "@mantine/core";
import { ITEM_NOUNS } from "../../model/integrity";
import { findItem, itemLabel } from "../../model/lookup";
import { COLLECTIONS, type Network } from "../../model/network";
import { counted } from "../../model/units";
import { clearSelection, selectionSize, useSelection, type Selection } from "../selection/store";
import { Facts } from "../ui/Facts";
import { capitalised } from "../ui/format";
import { PanelSection } from "../ui/PanelSection";
import { useShownNetwork } from "../workspace/shown";
import classes from "./inspector.module.css";
import { ItemFacts } from "./ItemFacts";
import { ItemList } from "./ItemList";
import { Related } from "./Related";
import { RouteSteps } from "./RouteSteps";

function onlyItem(selection: Selection, network: Network) {
  if (selectionSize(selection) !== 1) return undefined;
  const collection = COLLECTIONS.find((name) => selection[name].size > 0)!;
  const item = findItem(network, collection, [...selection[collection]][0]);
  return item && { collection, item };
}

function describeCounts(selection: Selection): string {
  return COLLECTIONS.filter((collection) => selection[collection].size > 0)
    .map((collection) => counted(selection[collection].size, ITEM_NOUNS[collection]))
    .join(", ");
}

export function Inspector() {
  const selection = useSelection();
  const network = useShownNetwork();
  const { detail, routes } = selection;
  if (selectionSize(selection) === 0 && !detail) return null;

  const only = onlyItem(selection, network);
  const title = only
    ? `${capitalised(ITEM_NOUNS[only.collection])} ${itemLabel(network, only.collection, only.item.id)}`
    : (detail?.title ?? describeCounts(selection));

  return (
    <aside className={classes.inspector} aria-label="Inspector">
      <PanelSection
        title={title}
        aside={<CloseButton size="sm" aria-label="Clear the selection" onClick={clearSelection} />}
      >
        {detail && <Facts facts={detail.facts} />}
        {detail && routes.map((route, index) => <RouteSteps key={index} route={route} network={network} />)}
        {!detail && only && (
          <>
            <ItemFacts {...only} network={network} />
            <Related {...only} network={network} />
          </>
        )}
        {!detail &&
          !only &&
          COLLECTIONS.map((collection) => (
            <ItemList
              key={collection}
              network={network}
              collection={collection}
              ids={[...selection[collection]]}
            />
          ))}
      </PanelSection>
    </aside>
  );
}
