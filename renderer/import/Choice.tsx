import { NativeSelect } from "@mantine/core";

interface ChoiceProps<Value extends string> {
  label: string;
  labels: Readonly<Record<Value, string>>;
  /** The planner's choice, if any. */
  value: Value | undefined;
  /** What the reader settled on, shown beside "Automatic". */
  found?: Value;
  onChange(value: Value | undefined): void;
}

/** A select whose first entry leaves the matter to the reader. */
export function Choice<Value extends string>({ label, labels, value, found, onChange }: ChoiceProps<Value>) {
  return (
    <NativeSelect
      label={label}
      value={value ?? ""}
      data={[
        { value: "", label: value === undefined && found ? `Automatic: ${labels[found]}` : "Automatic" },
        ...Object.entries<string>(labels).map(([key, text]) => ({ value: key, label: text })),
      ]}
      onChange={(event) => onChange((event.currentTarget.value || undefined) as Value | undefined)}
    />
  );
}
