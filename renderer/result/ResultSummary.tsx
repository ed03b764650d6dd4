import { Alert, Badge, Button, Group, Text, Tooltip } from "@mantine/core";
import { IconDownload, IconPlus, IconShieldCheck } from "@tabler/icons-react";
import { shownOptions, type Option } from "../../model/options";
import type { Run, RunResult } from "../../model/run";
import { describeScenario } from "../../model/scenario";
import { commonOptions, type Status } from "../../model/study";
import { STUDIES } from "../../solvers/descriptions";
import { attempt } from "../app/bridge";
import { showSaved } from "../app/notices";
import { useProject } from "../app/project";
import { sectionOf, showForm } from "../runs/store";
import { Disclosure } from "../ui/Disclosure";
import { Facts, type Fact } from "../ui/Facts";
import { Figures } from "../ui/Figures";
import { withUnit } from "../ui/format";
import { IconButton } from "../ui/IconButton";
import { PanelSection } from "../ui/PanelSection";
import { ProblemList } from "../ui/ProblemList";
import { ResultActions } from "./ResultActions";

const STATUSES: Record<Status, { label: string; color: string; help: string }> = {
  optimal: {
    label: "Proven optimal",
    color: "teal",
    help: "The result meets its bound: no plan can do better.",
  },
  feasible: {
    label: "Valid plan",
    color: "indigo",
    help: "The best found in the time given. The bound shows the most that could still be gained.",
  },
  infeasible: {
    label: "Does not fit",
    color: "red",
    help: "It is proven that no plan can meet the request.",
  },
  unknown: { label: "Undecided", color: "orange", help: "No full plan was found, and none was ruled out." },
};

function describeValue(option: Option, value: unknown): string {
  if (option.kind === "flag") return value ? "Yes" : "No";
  if (option.kind === "choice")
    return option.choices.find((choice) => choice.value === value)?.label ?? String(value);
  if (option.kind === "run") return value === undefined ? option.whenEmpty : `Run ${String(value)}`;
  return value === undefined ? (option.whenEmpty ?? "") : `${String(value)} ${option.unit ?? ""}`;
}

function setupFacts({ setup, seconds }: RunResult): Fact[] {
  const study = STUDIES.find(({ id }) => id === setup.study);
  const values: Record<string, unknown> = {
    ...setup.options,
    method: setup.method,
    time: setup.seconds,
    seed: setup.seed,
  };
  return [
    ...(study ? shownOptions({ ...study.options, ...commonOptions(study) }, values) : []).map(
      ([key, option]): Fact => [option.label, describeValue(option, values[key])],
    ),
    ["Source", study?.methods.find(({ id }) => id === setup.method)?.source],
    ["Time taken", withUnit(seconds, "s")],
  ];
}

const asProblems = (messages: string[]) => messages.map((message) => ({ message }));

export function ResultSummary({ run: { id, result } }: { run: Run }) {
  const summary = useProject((project) => project.runs.find((run) => run.id === id));
  const { view, check } = result;
  const study = STUDIES.find((candidate) => candidate.id === result.setup.study);
  const section = sectionOf(result.setup.study);
  const status = STATUSES[result.status];
  return (
    <PanelSection
      title={summary?.name ?? "Result"}
      aside={
        <Group gap={4} wrap="nowrap">
          <IconButton
            icon={IconDownload}
            label="Export the result as JSON"
            onClick={async () => showSaved(await attempt("Could not export", "run.export", { id }))}
          />
          <Button
            variant="light"
            size="compact-xs"
            leftSection={<IconPlus size={13} />}
            onClick={() => showForm(section, result.setup.study)}
          >
            {section === "plan" ? "New plan" : "New run"}
          </Button>
        </Group>
      }
    >
      <Text size="md" fw={560} lh={1.4} data-testid="result-sentence">
        {view.sentence}
      </Text>
      {view.caveat && (
        <Text size="xs" c="dimmed">
          {view.caveat}
        </Text>
      )}
      <Group gap={6}>
        {check.passed && (
          <>
            {!study?.isAnalysis && (
              <Tooltip label={status.help}>
                <Badge color={status.color}>{status.label}</Badge>
              </Tooltip>
            )}
            <Tooltip label="Verified by a checker that shares no logic with the solver.">
              <Badge color="teal" leftSection={<IconShieldCheck size={12} />}>
                Checked
              </Badge>
            </Tooltip>
          </>
        )}
        {result.setup.scenario && (
          <Tooltip label={describeScenario(result.setup.scenario)}>
            <Badge color="grape">Scenario: {result.setup.scenario.name}</Badge>
          </Tooltip>
        )}
        {result.stopped && <Badge color="gray">Stopped early</Badge>}
      </Group>
      {!check.passed && (
        <Alert color="red" title="This result failed its check. Do not build it.">
          <ProblemList problems={asProblems(check.problems)} maxHeight={140} />
        </Alert>
      )}
      {summary?.outOfDate && (
        <Alert color="yellow" role="status" title="Out of date">
          <Text size="xs">
            The network or the scenario has changed since this run. It is shown here as it was.
          </Text>
        </Alert>
      )}
      <Figures figures={view.figures} />
      {check.passed && view.actions && (
        <ResultActions actions={view.actions} outOfDate={summary?.outOfDate ?? false} />
      )}
      {result.files?.map(({ name, label }) => (
        <Button
          key={name}
          variant="default"
          leftSection={<IconDownload size={14} />}
          onClick={async () => showSaved(await attempt("Could not export", "run.export", { id, file: name }))}
        >
          {label}
        </Button>
      ))}
      <Disclosure label="Assumptions and notes">
        {view.notes.map((note) => (
          <Text key={note} size="xs" c="dimmed">
            {note}
          </Text>
        ))}
      </Disclosure>
      <Disclosure label="How it was run">
        <Facts facts={setupFacts(result)} />
      </Disclosure>
    </PanelSection>
  );
}
