import { Divider, NumberInput, SimpleGrid, Textarea, TextInput } from "@mantine/core";
import { Fragment, useState } from "react";
import { SETTING_KEYS, settingsOf } from "../../model/change";
import { changeSettings } from "../../model/edits/put";
import { explainIssue } from "../../model/edits/cells";
import { settingsSchema, type Settings } from "../../model/network";
import { currentNetwork } from "../app/project";
import { applyEdit } from "../editing/apply";
import { DialogForm, openDialog } from "../ui/dialogs";

type Entry = [key: keyof Settings, label: string, help?: string];

const GROUPS: Record<string, Entry[]> = {
  "Channel plan": [
    ["channelGbps", "Line rate (Gb/s)", "What one channel carries"],
    ["defaultChannels", "Channels per link", "Unless a link says otherwise"],
    ["channelSpacingGhz", "Channel spacing (GHz)"],
    ["firstChannelThz", "Channel 0 (THz)", "Its centre frequency"],
  ],
  "Lengths and costs": [
    ["routeFactor", "Route factor", "Estimated length over straight-line distance"],
    ["currency", "Currency"],
    ["buildCostPerKm", "Cost of new link per km", "Unless a candidate has its own"],
  ],
  "Failures, unless an item has its own figures": [
    ["cutsPer1000KmYear", "Cuts per 1,000 km a year"],
    ["linkRepairHours", "Link repair time (h)"],
    ["siteFailuresPerYear", "Site failures a year"],
    ["siteRepairHours", "Site repair time (h)"],
    ["riskGroupFailuresPerYear", "Risk group failures a year"],
    ["riskGroupRepairHours", "Risk group repair time (h)"],
  ],
};

function SettingsForm({ close }: { close(): void }) {
  const [initial] = useState(() => settingsOf(currentNetwork()));
  const [draft, setDraft] = useState<Record<keyof Settings, string | number>>(initial);
  const set = (key: keyof Settings, value: string | number) => setDraft({ ...draft, [key]: value });
  // A number being typed, such as "1.", arrives as text.
  const valueOf = (key: keyof Settings) =>
    typeof initial[key] === "number" && draft[key] !== "" ? Number(draft[key]) : draft[key];
  const errorOf = (key: keyof Settings) => {
    const issue = settingsSchema.shape[key].safeParse(valueOf(key)).error?.issues[0];
    return issue && explainIssue(issue, String(draft[key]));
  };
  const hasName = String(draft.name).trim() !== "";

  async function save() {
    const changed = Object.fromEntries(
      SETTING_KEYS.filter((key) => valueOf(key) !== initial[key]).map((key) => [key, valueOf(key)]),
    );
    if (await applyEdit((network) => changeSettings(network, changed))) close();
  }

  function input([key, label, description]: Entry) {
    const shared = {
      label,
      description,
      value: draft[key],
      error: errorOf(key),
      inputWrapperOrder: ["label", "input", "description", "error"] satisfies (
        "label" | "input" | "description" | "error"
      )[],
    };
    return typeof initial[key] === "number" ? (
      <NumberInput
        key={key}
        {...shared}
        hideControls
        allowNegative={false}
        onChange={(value) => set(key, value)}
      />
    ) : (
      <TextInput
        key={key}
        {...shared}
        maxLength={12}
        onChange={(event) => set(key, event.currentTarget.value)}
      />
    );
  }

  return (
    <DialogForm
      action="Save"
      disabled={!hasName || SETTING_KEYS.some(errorOf)}
      onSubmit={save}
      onCancel={close}
    >
      <TextInput
        label="Project name"
        data-autofocus
        value={draft.name}
        error={!hasName && "a name is needed"}
        onChange={(event) => set("name", event.currentTarget.value)}
      />
      <Textarea
        label="Notes"
        autosize
        minRows={2}
        maxRows={6}
        value={draft.notes}
        onChange={(event) => set("notes", event.currentTarget.value)}
      />
      {Object.entries(GROUPS).map(([title, entries]) => (
        <Fragment key={title}>
          <Divider label={title} labelPosition="left" />
          <SimpleGrid cols={4} spacing="xs" verticalSpacing={6} mt={-6}>
            {entries.map(input)}
          </SimpleGrid>
        </Fragment>
      ))}
    </DialogForm>
  );
}

export function openSettings() {
  return openDialog("Project settings", (close) => <SettingsForm close={close} />, 780);
}
