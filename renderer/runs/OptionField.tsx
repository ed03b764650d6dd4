import { Checkbox, NativeSelect, NumberInput, Radio, Stack, TextInput } from "@mantine/core";
import { readOption, type Option } from "../../model/options";
import { RunSelect } from "./RunSelect";

interface OptionFieldProps {
  option: Option;
  value: unknown;
  onChange(value: unknown): void;
}

const MOST_RADIO_BUTTONS = 3;

export function OptionField({ option, value, onChange }: OptionFieldProps) {
  if (option.kind === "flag") {
    return (
      <Checkbox
        label={option.label}
        description={option.help}
        checked={value === true}
        onChange={(event) => onChange(event.currentTarget.checked)}
      />
    );
  }
  if (option.kind === "run")
    return (
      <RunSelect
        label={option.label}
        description={option.help}
        whenEmpty={option.whenEmpty}
        study={option.study}
        value={value as number | undefined}
        onChange={onChange}
      />
    );
  if (option.kind === "choice") {
    const chosen = typeof value === "string" ? value : option.default;
    if (option.advanced || option.choices.length > MOST_RADIO_BUTTONS) {
      return (
        <NativeSelect
          label={option.label}
          description={option.choices.find((choice) => choice.value === chosen)?.help ?? option.help}
          inputWrapperOrder={["label", "input", "description"]}
          data={option.choices.map(({ value, label }) => ({ value, label }))}
          value={chosen}
          onChange={(event) => onChange(event.currentTarget.value)}
        />
      );
    }
    return (
      <Radio.Group label={option.label} value={chosen} onChange={onChange}>
        <Stack gap={8} mt={4}>
          {option.choices.map((choice) => (
            <Radio key={choice.value} value={choice.value} label={choice.label} description={choice.help} />
          ))}
        </Stack>
      </Radio.Group>
    );
  }
  const reading = readOption(option, value);
  if (option.kind === "numbers")
    return (
      <TextInput
        label={option.label}
        description={option.help}
        inputWrapperOrder={["label", "input", "description", "error"]}
        placeholder={option.whenEmpty}
        value={Array.isArray(value) ? value.join(", ") : typeof value === "string" ? value : ""}
        error={"expected" in reading && `Enter ${reading.expected}.`}
        onChange={(event) => onChange(event.currentTarget.value || undefined)}
      />
    );
  return (
    <NumberInput
      label={option.unit ? `${option.label} (${option.unit})` : option.label}
      description={option.help}
      inputWrapperOrder={["label", "input", "description", "error"]}
      placeholder={option.whenEmpty ?? String(option.default ?? "")}
      allowDecimal={option.kind === "number"}
      allowNegative={option.min < 0}
      hideControls
      value={typeof value === "number" || typeof value === "string" ? value : ""}
      error={"expected" in reading && `Enter ${reading.expected}.`}
      onChange={(typed) => onChange(typed === "" ? undefined : typed)}
    />
  );
}
