import { Button, NativeSelect, Stack, Text } from "@mantine/core";
import { IconPlayerPlayFilled } from "@tabler/icons-react";
import { isAdvanced, readOption, readOptions, shownOptions } from "../../model/options";
import { describeScenario } from "../../model/scenario";
import { commonOptions, type StudyDescription } from "../../model/study";
import { useProject } from "../app/project";
import { Disclosure } from "../ui/Disclosure";
import { PanelSection } from "../ui/PanelSection";
import { OptionField } from "./OptionField";
import classes from "./runs.module.css";
import { setDraft, startRun, useRuns } from "./store";
import { TrafficNote } from "./TrafficNote";

/** Any study's form, from its description alone. */
export function StudyForm({ study }: { study: StudyDescription }) {
  const draft = useRuns((state) => state.drafts[study.id]) ?? {};
  const scenarios = useProject((project) => project.scenarios);
  const scenario = scenarios.find(({ id }) => id === draft.scenario);
  const common = commonOptions(study);
  const shown = shownOptions({ ...study.options, ...common }, draft);
  const valid = shown.every(([key, option]) => "value" in readOption(option, draft[key]));

  function start() {
    const { method, time, seed, ...options } = Object.fromEntries(shown.map(([key]) => [key, draft[key]]));
    const values = readOptions(common, { method, time, seed });
    void startRun({
      study: study.id,
      method: values.method,
      seconds: values.time,
      seed: values.seed,
      options: readOptions(study.options, options),
      scenario: scenario?.id,
    });
  }

  const fields = (advanced: boolean) =>
    shown
      .filter(([, option]) => isAdvanced(option, study.options, draft) === advanced)
      .map(([key, option]) => (
        <OptionField
          key={key}
          option={option}
          value={draft[key]}
          onChange={(value) => setDraft(study.id, { ...draft, [key]: value })}
        />
      ));

  return (
    <PanelSection title={study.title}>
      <Text c="dimmed" mt={-6}>
        {study.question}
      </Text>
      <TrafficNote study={study} />
      <form
        onSubmit={(event) => {
          event.preventDefault();
          if (valid) start();
        }}
      >
        <Stack gap="sm">
          {fields(false)}
          {scenarios.length > 0 && (
            <NativeSelect
              label="Under scenario"
              description={scenario && describeScenario(scenario)}
              inputWrapperOrder={["label", "input", "description"]}
              value={scenario?.id ?? ""}
              data={[
                { value: "", label: "None: the network as it is" },
                ...scenarios.map(({ id, name }) => ({ value: id, label: name })),
              ]}
              onChange={(event) => setDraft(study.id, { ...draft, scenario: event.currentTarget.value })}
            />
          )}
          <Disclosure label="Advanced">{fields(true)}</Disclosure>
          <div className={classes.submit}>
            <Button
              type="submit"
              size="sm"
              fullWidth
              disabled={!valid}
              leftSection={<IconPlayerPlayFilled size={14} />}
            >
              {study.action}
            </Button>
          </div>
        </Stack>
      </form>
    </PanelSection>
  );
}
