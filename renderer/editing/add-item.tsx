/** Adding an item without the mouse: the counterpart of drawing it on the map. */
import { NumberInput, SimpleGrid, TextInput } from "@mantine/core";
import { useState } from "react";
import { readGbps } from "../../model/edits/cells";
import { createRiskGroup } from "../../model/edits/risk-groups";
import { addDemand, addSite, connectSites } from "../../model/edits/topology";
import { isGeographic } from "../../model/geo";
import { ITEM_NOUNS } from "../../model/integrity";
import type { Collection } from "../../model/network";
import { currentNetwork, useNetwork } from "../app/project";
import { useSelection } from "../selection/store";
import { askForName, DialogForm, openDialog } from "../ui/dialogs";
import { SiteSelect } from "../ui/SiteSelect";
import { addAndSelect } from "./actions";

function SiteForm({ close }: { close(): void }) {
  const geographic = isGeographic(useNetwork());
  async function add(form: FormData) {
    const [first, second] = ["first", "second"].map((key) => Number(form.get(key)));
    const position = geographic ? { lat: first, lon: second } : { x: first, y: second };
    if (await addAndSelect("sites", (network) => addSite(network, position, String(form.get("name")).trim())))
      close();
  }
  const number = {
    required: true,
    withAsterisk: false,
    hideControls: true,
    allowedDecimalSeparators: [".", ","],
  };
  return (
    <DialogForm action="Add" onSubmit={add} onCancel={close}>
      <TextInput name="name" label="Name" data-autofocus />
      <SimpleGrid cols={2}>
        <NumberInput {...number} name="first" label={geographic ? "Latitude" : "X"} />
        <NumberInput {...number} name="second" label={geographic ? "Longitude" : "Y"} />
      </SimpleGrid>
    </DialogForm>
  );
}

function PairForm({ collection, close }: { collection: "links" | "demands"; close(): void }) {
  const [[a, b], setEnds] = useState<(string | undefined)[]>(() => [...useSelection.getState().sites]);
  async function add(form: FormData) {
    const added = await addAndSelect(collection, (network) =>
      collection === "links"
        ? connectSites(network, a!, b!)
        : addDemand(network, a!, b!, readGbps(network, String(form.get("traffic")))),
    );
    if (added) close();
  }
  return (
    <DialogForm action="Add" disabled={!a || !b} onSubmit={add} onCancel={close}>
      <SimpleGrid cols={2}>
        <SiteSelect label="From" value={a} onChange={(id) => setEnds([id, b])} />
        <SiteSelect label="To" value={b} onChange={(id) => setEnds([a, id])} />
      </SimpleGrid>
      {collection === "demands" && (
        <TextInput name="traffic" label="Traffic (Gb/s)" defaultValue={currentNetwork().channelGbps} />
      )}
    </DialogForm>
  );
}

export async function addItem(collection: Collection): Promise<void> {
  const title = `New ${ITEM_NOUNS[collection]}`;
  if (collection === "sites") return openDialog(title, (close) => <SiteForm close={close} />);
  if (collection !== "riskGroups")
    return openDialog(title, (close) => <PairForm collection={collection} close={close} />);
  const selection = useSelection.getState();
  const name = await askForName(title, `Duct ${currentNetwork().riskGroups.length + 1}`, "Create");
  if (name) await addAndSelect("riskGroups", (network) => createRiskGroup(network, name, selection));
}
