import { Alert, Badge, Button, Group, Text, Tooltip } from "@mantine/core";
import { IconColumns, IconDownload, IconPlus, IconShieldCheck } from "@tabler/icons-react";
import { requestOf } from "../../model/prepare-run";
import type { Run } from "../../model/run";
import { setupFacts, STATUSES } from "../../model/run-facts";
import { describeScenario } from "../../model/scenario";
import type { Status } from "../../model/study";
import { STUDIES } from "../../solvers/descriptions";
import { attempt } from "../app/bridge";
import { showSaved } from "../app/notices";
import { useProject } from "../app/project";
import { showComparison } from "../compare/store";
import { sectionOf, showForm, startRun } from "../runs/store";
import { Disclosure } from "../ui/Disclosure";
import { Facts } from "../ui/Facts";
import { Figures } from "../ui/Figures";
import { withUnit } from "../ui/format";
import { IconButton } from "../ui/IconButton";
import { Notes } from "../ui/Notes";
import { PanelSection } from "../ui/PanelSection";
import { ProblemList } from "../ui/ProblemList";
import { ResultActions } from "./ResultActions";

const STATUS_COLOURS: Record<Status, string> = {
  optimal: "teal",
  feasible: "indigo",
  infeasible: "red",
  unknown: "orange",
};

const asProblems = (messages: string[]) => messages.map((message) => ({ message }));

export function ResultSummary({ run: { id, result } }: { run: Run }) {
  const summary = useProject((project) => project.runs.find((run) => run.id === id));
  const earlier = useProject(({ runs }) =>
    runs.find((run) => run.id < id && run.setup.study === result.setup.study),
  );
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
            {section === "plan" && result.plan ? "New plan" : "New run"}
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
                <Badge color={STATUS_COLOURS[result.status]}>{status.label}</Badge>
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
          <Text size="xs">The project has changed since this run. It is shown here as it was.</Text>
          <Button
            variant="default"
            size="compact-xs"
            mt={6}
            onClick={() => startRun(requestOf(result.setup))}
          >
            Run again
          </Button>
        </Alert>
      )}
      <Figures figures={view.figures} />
      {check.passed && view.actions && (
        <ResultActions
          study={result.setup.study}
          actions={view.actions}
          outOfDate={summary?.outOfDate ?? false}
        />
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
      {earlier && (
        <Button
          variant="default"
          leftSection={<IconColumns size={14} />}
          onClick={() => showComparison([{ run: earlier.id }, { run: id }])}
        >
          Compare with “{earlier.name}”
        </Button>
      )}
      <Notes notes={view.notes} />
      <Disclosure label="How it was run">
        <Facts facts={[...setupFacts(study, result.setup), ["Time taken", withUnit(result.seconds, "s")]]} />
      </Disclosure>
    </PanelSection>
  );
}
