import { NumberInput, SimpleGrid } from "@mantine/core";
import type { ImportOptions } from "../../model/import";
import { TRAFFIC_UNIT_LABELS } from "../../model/units";
import { Choice } from "./Choice";

interface FormProps {
  paths: readonly string[];
  options: ImportOptions;
  /** What the reader settled on. */
  applied: ImportOptions;
  hasTables: boolean;
  onChange(options: ImportOptions): void;
}

const CHOICES = {
  unit: { label: "Traffic values are", labels: TRAFFIC_UNIT_LABELS },
  direction: { label: "Demands are", labels: { duplex: "duplex", "one-way": "one-way" } },
  positions: { label: "Positions are", labels: { geographic: "real coordinates", schematic: "a drawing" } },
  decimal: { label: "Decimal mark", labels: { point: "point: 1,234.5", comma: "comma: 1.234,5" } },
  delimiter: {
    label: "Delimiter",
    labels: { comma: "comma", semicolon: "semicolon", tab: "tab", bar: "vertical bar", space: "space" },
  },
  encoding: {
    label: "Encoding",
    labels: {
      "windows-1252": "Western European",
      "windows-1250": "Central European",
      "windows-1251": "Cyrillic",
      "windows-1253": "Greek",
      "windows-1254": "Turkish",
      "windows-1255": "Hebrew",
      "windows-1256": "Arabic",
      "windows-1257": "Baltic",
      macintosh: "Mac Roman",
      shift_jis: "Japanese",
      gb18030: "Simplified Chinese",
      big5: "Traditional Chinese",
      "euc-kr": "Korean",
    },
  },
} satisfies Partial<Record<keyof ImportOptions, { label: string; labels: Record<string, string> }>>;

export function ImportOptionsForm({ paths, options, applied, hasTables, onChange }: FormProps) {
  const has = (extensions: RegExp) => paths.some((path) => extensions.test(path));
  const hasText = has(/\.(?:csv|tsv)$/i) || (hasTables && has(/\.txt$/i));
  const choice = (key: keyof typeof CHOICES, isRelevant = true) =>
    (isRelevant || options[key]) && (
      <Choice<string>
        {...CHOICES[key]}
        value={options[key]}
        found={applied[key]}
        onChange={(value) => onChange({ ...options, [key]: value })}
      />
    );

  return (
    <SimpleGrid cols={3} spacing="xs" verticalSpacing={6}>
      {choice("unit")}
      {choice("direction")}
      {choice("positions")}
      <NumberInput
        label="One channel carries (Gb/s)"
        placeholder={String(applied.channelGbps ?? "")}
        allowNegative={false}
        hideControls
        onChange={(value) =>
          onChange({ ...options, channelGbps: Number(value) > 0 ? Number(value) : undefined })
        }
      />
      {choice("decimal", hasTables)}
      {choice("delimiter", hasText)}
      {choice("encoding", hasText)}
      {has(/\.(?:kml|kmz|geojson)$/i) && (
        <NumberInput
          label="Join lines to sites within (km)"
          placeholder={String(applied.snapKm ?? "Automatic")}
          allowNegative={false}
          hideControls
          onChange={(value) =>
            onChange({ ...options, snapKm: value !== "" && Number(value) >= 0 ? Number(value) : undefined })
          }
        />
      )}
    </SimpleGrid>
  );
}
