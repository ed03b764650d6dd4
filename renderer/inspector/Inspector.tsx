import { Box, CloseButton, Text } from "@mantine/core";
import { Fragment } from "react";
import { describeItems } from "../../model/edits/remove";
import { ITEM_NOUNS } from "../../model/integrity";
import { findItem } from "../../model/lookup";
import { COLLECTIONS, type Network } from "../../model/network";
import { counted } from "../../model/units";
import { FieldEditor } from "../editing/FieldEditor";
import { SelectionActions } from "../editing/SelectionActions";
import { useHandEdit } from "../plan/hand-edit";
import { HandEditor } from "../plan/HandEditor";
import { LightpathActions } from "../plan/LightpathActions";
import { ChartView } from "../result/ChartView";
import { useRuns } from "../runs/store";
import { clearSelection, selectionSize, useSelection, type Selection } from "../selection/store";
import { Facts } from "../ui/Facts";
import { capitalised } from "../ui/format";
import { PanelSection } from "../ui/PanelSection";
import { isEditable, useShownNetwork } from "../workspace/shown";
import { useWorkspace } from "../workspace/store";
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

/** The selected items of each collection, editable together. */
function Editors({ selection, network }: { selection: Selection; network: Network }) {
  const present = COLLECTIONS.filter((collection) => selection[collection].size > 0);
  return present.map((collection) => {
    const items = [...selection[collection]].flatMap((id) => findItem(network, collection, id) ?? []);
    if (items.length === 0) return null;
    return (
      // Text half typed for one selection must not show up in the next.
      <Fragment key={`${collection} ${items[0].id} ${items.length}`}>
        {present.length > 1 && (
          <Text size="xs" fw={600}>
            {counted(items.length, ITEM_NOUNS[collection])}
          </Text>
        )}
        <FieldEditor network={network} collection={collection} items={items} />
      </Fragment>
    );
  });
}

export function Inspector() {
  const selection = useSelection();
  const network = useShownNetwork();
  const editable = useWorkspace((state) => isEditable(state.section));
  const run = useRuns((state) => state.plan.run);
  const handEdit = useHandEdit((state) => state.edit);
  const { detail, routes } = selection;
  if (selectionSize(selection) === 0 && !detail) return null;

  const only = onlyItem(selection, network);
  const title = capitalised(describeItems(network, selection)) || (detail?.title ?? "");

  return (
    <aside className={classes.inspector} aria-label="Inspector">
      <PanelSection
        title={title}
        aside={<CloseButton size="sm" aria-label="Clear the selection" onClick={clearSelection} />}
      >
        {run && handEdit && <HandEditor run={run} edit={handEdit} />}
        {run && !handEdit && selection.lightpaths.length > 0 && <LightpathActions run={run} />}
        {detail?.chart && (
          <Box pos="relative" h={200}>
            <ChartView chart={detail.chart} />
          </Box>
        )}
        {detail && !handEdit && <Facts facts={detail.facts} />}
        {detail &&
          !handEdit &&
          routes.map((route, index) => <RouteSteps key={index} route={route} network={network} />)}
        {editable && <SelectionActions />}
        {editable && <Editors selection={selection} network={network} />}
        {!editable && !detail && only && <ItemFacts {...only} network={network} />}
        {!detail && only && <Related {...only} network={network} />}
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
