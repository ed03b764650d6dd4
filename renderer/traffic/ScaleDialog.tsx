import { Checkbox, NumberInput, SegmentedControl, SimpleGrid, Text } from "@mantine/core";
import { useState } from "react";
import { growthFactor, scaleTraffic } from "../../model/edits/traffic";
import type { Network } from "../../model/network";
import { counted, formatGbps, formatNumber } from "../../model/units";
import { useNetwork } from "../app/project";
import { applyEdit } from "../editing/apply";
import { useSelection } from "../selection/store";
import { DialogForm, openDialog } from "../ui/dialogs";

const MODES = [
  { value: "grow", label: "Grow by a yearly rate" },
  { value: "scale", label: "Multiply" },
];

function ScaleForm({ close }: { close(): void }) {
  const network = useNetwork();
  const selected = useSelection((selection) => selection.demands);
  const [onlySelected, setOnlySelected] = useState(selected.size > 1);
  const [mode, setMode] = useState("grow");
  const [numbers, setNumbers] = useState({ percent: 25, years: 3, multiplier: 2 });
  const factor = mode === "grow" ? growthFactor(numbers.percent, numbers.years) : numbers.multiplier;
  const isValid = factor > 0 && Number.isFinite(factor);
  const chosenIn = ({ demands }: Network) =>
    onlySelected ? demands.filter(({ id }) => selected.has(id)) : demands;
  const gbps = chosenIn(network).reduce((sum, demand) => sum + demand.gbps, 0);

  async function scale() {
    if (await applyEdit((latest) => scaleTraffic(chosenIn(latest), factor))) close();
  }
  const input = (key: keyof typeof numbers, label: string) => (
    <NumberInput
      key={key}
      label={label}
      hideControls
      defaultValue={numbers[key]}
      onChange={(value) => setNumbers({ ...numbers, [key]: Number(value) })}
    />
  );

  return (
    <DialogForm action="Apply" disabled={!isValid} onSubmit={scale} onCancel={close}>
      <SegmentedControl aria-label="How" data={MODES} value={mode} onChange={setMode} />
      <SimpleGrid cols={2}>
        {mode === "grow"
          ? [input("percent", "Growth a year (%)"), input("years", "Years")]
          : input("multiplier", "Factor")}
      </SimpleGrid>
      {selected.size > 0 && (
        <Checkbox
          label={`Only the ${counted(selected.size, "demand")} selected`}
          checked={onlySelected}
          onChange={(event) => setOnlySelected(event.currentTarget.checked)}
        />
      )}
      <Text>
        {isValid
          ? `${formatGbps(gbps)} becomes ${formatGbps(gbps * factor)} (× ${formatNumber(factor)}).`
          : "The factor must be above 0."}
      </Text>
    </DialogForm>
  );
}

export function openScaleTraffic() {
  return openDialog("Scale traffic", (close) => <ScaleForm close={close} />);
}
