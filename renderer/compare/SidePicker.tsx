import { Badge, Checkbox, NativeSelect, Stack, Text } from "@mantine/core";
import { sideKey, type Side } from "../../model/comparison";
import type { ProjectState } from "../../model/messages";
import { describeScenario } from "../../model/scenario";
import { RECOVERY_OPTION, type Recovery } from "../../model/what-if";
import { useProject } from "../app/project";

/** Without the runs and scenarios that have been deleted. */
export function existingSides(
  sides: readonly Side[],
  { runs, scenarios }: Pick<ProjectState, "runs" | "scenarios">,
) {
  return sides.filter((side) =>
    "run" in side ? runs.some(({ id }) => id === side.run) : scenarios.some(({ id }) => id === side.scenario),
  );
}

/** Runs and scenarios to tick. They count in the order ticked, which the badges show. */
export function SidePicker({ sides, onChange }: { sides: readonly Side[]; onChange(sides: Side[]): void }) {
  const [runs, scenarios] = [
    useProject((project) => project.runs),
    useProject((project) => project.scenarios),
  ];
  const recovery = sides.find((side) => "recovery" in side)?.recovery;
  const choices = [
    ...runs.map(({ id, name, sentence, outOfDate }) => ({
      side: { run: id } as Side,
      name,
      description: outOfDate ? `Out of date. ${sentence}` : sentence,
    })),
    ...scenarios.map((scenario) => ({
      side: { scenario: scenario.id, recovery: recovery ?? RECOVERY_OPTION.default },
      name: scenario.name,
      description: `Scenario on the latest plan: ${describeScenario(scenario) || "nothing changed"}.`,
    })),
  ];
  if (choices.length === 0)
    return <Text c="dimmed">There are no runs yet. Make one under Plan or Failures.</Text>;
  return (
    <Stack gap={8}>
      {choices.map(({ side, name, description }) => {
        const place = sides.findIndex((chosen) => sideKey(chosen) === sideKey(side));
        return (
          <Checkbox
            key={sideKey(side)}
            aria-label={name}
            checked={place >= 0}
            label={
              <>
                {name}{" "}
                {place >= 0 && sides.length > 1 && (
                  <Badge component="span" size="xs" display="inline-grid" circle>
                    {place + 1}
                  </Badge>
                )}
              </>
            }
            description={
              <Text component="span" inherit lineClamp={2}>
                {description}
              </Text>
            }
            onChange={() => onChange(place >= 0 ? sides.toSpliced(place, 1) : [...sides, side])}
          />
        );
      })}
      {recovery && (
        <NativeSelect
          label="Recovery in the scenarios"
          value={recovery}
          data={RECOVERY_OPTION.choices.map(({ value, label }) => ({ value, label }))}
          onChange={({ currentTarget }) =>
            onChange(
              sides.map((side) =>
                "run" in side ? side : { ...side, recovery: currentTarget.value as Recovery },
              ),
            )
          }
        />
      )}
    </Stack>
  );
}
