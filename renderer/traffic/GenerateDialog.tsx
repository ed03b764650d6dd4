import { Checkbox, NativeSelect, NumberInput, SegmentedControl, SimpleGrid, Text } from "@mantine/core";
import { useState } from "react";
import { countGenerated, generateTraffic, type TrafficRecipe } from "../../model/edits/generate-traffic";
import { PROTECTION_LABELS } from "../../model/fields";
import type { ProtectionClass } from "../../model/network";
import { counted } from "../../model/units";
import { useNetwork } from "../app/project";
import { applyEdit } from "../editing/apply";
import { useSelection } from "../selection/store";
import { DialogForm, openDialog } from "../ui/dialogs";
import { SitesSelect } from "../ui/SiteSelect";
import { PROTECTION_HELP } from "./ProtectDialog";

const PATTERNS: Record<TrafficRecipe["pattern"], { label: string; help: string }> = {
  uniform: { label: "Uniform", help: "The same traffic between every pair of sites." },
  gravity: { label: "Gravity", help: "Traffic between two sites follows the product of their weights." },
  hub: { label: "Hub", help: "Every other site sends to its nearest hubs." },
};

function GenerateForm({ close }: { close(): void }) {
  const network = useNetwork();
  const [selected] = useState(() => [...useSelection.getState().sites]);
  const [onlySelected, setOnlySelected] = useState(false);
  const [draft, setDraft] = useState<Omit<TrafficRecipe, "siteIds">>({
    pattern: "uniform",
    gbps: network.channelGbps,
    protection: "none",
    replace: false,
    hubIds: selected,
  });
  const set = (changed: Partial<TrafficRecipe>) => setDraft({ ...draft, ...changed });
  const recipe = { ...draft, siteIds: onlySelected ? selected : network.sites.map(({ id }) => id) };
  const count = countGenerated(recipe);
  const weights = new Set(
    network.sites.flatMap(({ attributes = {} }) =>
      Object.keys(attributes).filter((key) => typeof attributes[key] === "number"),
    ),
  );

  async function generate() {
    if (await applyEdit((latest) => generateTraffic(latest, recipe))) close();
  }

  return (
    <DialogForm
      action={`Generate ${counted(count, "demand")}`}
      disabled={count === 0 || !(draft.gbps > 0)}
      onSubmit={generate}
      onCancel={close}
    >
      <SegmentedControl
        aria-label="Pattern"
        value={draft.pattern}
        data={Object.entries(PATTERNS).map(([value, { label }]) => ({ value, label }))}
        onChange={(pattern) => set({ pattern: pattern as TrafficRecipe["pattern"] })}
      />
      <Text size="xs" c="dimmed">
        {PATTERNS[draft.pattern].help}
      </Text>
      <SimpleGrid cols={2} verticalSpacing="xs">
        <NumberInput
          label={draft.pattern === "gravity" ? "Mean per demand (Gb/s)" : "Per demand (Gb/s)"}
          allowNegative={false}
          hideControls
          defaultValue={draft.gbps}
          onChange={(gbps) => set({ gbps: Number(gbps) })}
        />
        <NativeSelect
          label="Protection"
          description={PROTECTION_HELP[draft.protection]}
          inputWrapperOrder={["label", "input", "description"]}
          value={draft.protection}
          data={Object.entries(PROTECTION_LABELS).map(([value, label]) => ({ value, label }))}
          onChange={(event) => set({ protection: event.currentTarget.value as ProtectionClass })}
        />
        {draft.pattern === "gravity" && (
          <>
            <NativeSelect
              label="Weigh sites by"
              value={draft.weightAttribute ?? ""}
              data={[{ value: "", label: "Number of links" }, ...weights]}
              onChange={(event) => set({ weightAttribute: event.currentTarget.value || undefined })}
            />
            <NativeSelect
              label="Distance"
              value={String(draft.distanceExponent ?? 0)}
              data={["Makes no difference", "Twice as far, half the traffic", "Twice as far, a quarter"].map(
                (label, power) => ({ value: String(power), label }),
              )}
              onChange={(event) => set({ distanceExponent: Number(event.currentTarget.value) })}
            />
          </>
        )}
        {draft.pattern === "hub" && (
          <>
            <SitesSelect
              label="Hubs"
              value={[...(draft.hubIds ?? [])]}
              onChange={(hubIds) => set({ hubIds })}
            />
            <NumberInput
              label="Hubs per site"
              min={1}
              allowDecimal={false}
              value={draft.homes ?? 1}
              onChange={(homes) => set({ homes: Math.max(1, Number(homes)) })}
            />
          </>
        )}
      </SimpleGrid>
      {selected.length > 1 && (
        <Checkbox
          label={`Only among the ${counted(selected.length, "site")} selected`}
          checked={onlySelected}
          onChange={(event) => setOnlySelected(event.currentTarget.checked)}
        />
      )}
      {network.demands.length > 0 && (
        <Checkbox
          label={`Replace the present ${counted(network.demands.length, "demand")}`}
          checked={draft.replace}
          onChange={(event) => set({ replace: event.currentTarget.checked })}
        />
      )}
    </DialogForm>
  );
}

export function openGenerateTraffic() {
  return openDialog("Generate traffic", (close) => <GenerateForm close={close} />, 500);
}
