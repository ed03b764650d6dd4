import { NativeSelect, NumberInput, SimpleGrid } from "@mantine/core";
import type { ImportOptions } from "../../model/import";
import { TRAFFIC_UNIT_LABELS } from "../../model/units";

interface FormProps {
  options: ImportOptions;
  /** What the reader settled on, shown beside "Automatic". */
  applied: ImportOptions;
  onChange(options: ImportOptions): void;
}

const CHOICES = {
  unit: { label: "Traffic values are", labels: TRAFFIC_UNIT_LABELS },
  direction: { label: "Demands are", labels: { duplex: "duplex", "one-way": "one-way" } },
  positions: { label: "Positions are", labels: { geographic: "real coordinates", schematic: "a drawing" } },
} satisfies Partial<Record<keyof ImportOptions, { label: string; labels: Record<string, string> }>>;

export function ImportOptionsForm({ options, applied, onChange }: FormProps) {
  return (
    <SimpleGrid cols={2} spacing="xs" verticalSpacing={6}>
      {(Object.keys(CHOICES) as (keyof typeof CHOICES)[]).map((key) => {
        const { label, labels }: { label: string; labels: Record<string, string> } = CHOICES[key];
        const found = options[key] === undefined && applied[key];
        return (
          <NativeSelect
            key={key}
            label={label}
            value={options[key] ?? ""}
            data={[
              { value: "", label: found ? `Automatic: ${labels[found]}` : "Automatic" },
              ...Object.entries(labels).map(([value, text]) => ({ value, label: text })),
            ]}
            onChange={(event) => onChange({ ...options, [key]: event.currentTarget.value || undefined })}
          />
        );
      })}
      <NumberInput
        label="One channel carries (Gb/s)"
        placeholder={String(applied.channelGbps ?? "")}
        allowNegative={false}
        hideControls
        onChange={(value) =>
          onChange({ ...options, channelGbps: Number(value) > 0 ? Number(value) : undefined })
        }
      />
    </SimpleGrid>
  );
}
