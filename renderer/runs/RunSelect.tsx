import { NativeSelect } from "@mantine/core";
import type { RunOption } from "../../model/options";
import { canStartFrom } from "../../model/prepare-run";
import { useProject } from "../app/project";

interface RunSelectProps {
  label: string;
  description?: string;
  whenEmpty: string;
  /** Offers only this study's plans. */
  study?: RunOption["study"];
  /** Offers even the plans that no study can start from. */
  anyPlan?: boolean;
  value: number | undefined;
  onChange(runId: number | undefined): void;
}

/** One of the project's plans. */
export function RunSelect({
  label,
  description,
  whenEmpty,
  study,
  anyPlan,
  value,
  onChange,
}: RunSelectProps) {
  const plans = useProject((project) => project.runs).filter(
    (run) => run.hasPlan && (anyPlan || canStartFrom(run, study)),
  );
  if (plans.length === 0) return null;
  return (
    <NativeSelect
      label={label}
      description={description}
      inputWrapperOrder={["label", "input", "description"]}
      value={String(value ?? "")}
      data={[
        { value: "", label: whenEmpty },
        ...plans.map(({ id, name, outOfDate }) => ({
          value: String(id),
          label: outOfDate ? `${name} (out of date)` : name,
        })),
      ]}
      onChange={(event) => onChange(Number(event.currentTarget.value) || undefined)}
    />
  );
}
