import { Button, Checkbox, CloseButton, SegmentedControl, Text } from "@mantine/core";
import { describeItems } from "../../model/edits/remove";
import { REACH_OPTION, RECOVERY_OPTION, type Recovery } from "../../model/what-if";
import { RunSelect } from "../runs/RunSelect";
import { showForm, useRuns } from "../runs/store";
import { StudyPanel } from "../runs/StudyPanel";
import { StudyTabs } from "../runs/StudyTabs";
import { PanelSection } from "../ui/PanelSection";
import { useAsking } from "./asking";
import { LiveResult } from "./LiveResult";
import { useIsLive } from "./replay";
import { ScenarioEditor } from "./ScenarioEditor";
import { useWhatIf } from "./store";
import { useLiveNetwork } from "./use-live-network";

function RecoveryChoice() {
  const recovery = useWhatIf((state) => state.recovery);
  const followsRule = useWhatIf((state) => state.answer?.followsRule);
  if (followsRule) return null;
  return (
    <SegmentedControl
      aria-label="Recovery"
      value={recovery}
      data={RECOVERY_OPTION.choices.map(({ value, label, help }) => ({
        value,
        label: <span title={help}>{value === "none" ? "No recovery" : label}</span>,
      }))}
      onChange={(value) => useWhatIf.setState({ recovery: value as Recovery })}
    />
  );
}

function ReachChoice() {
  const { recovery, reach, answer } = useWhatIf();
  if (recovery !== "restore" || answer?.followsRule) return null;
  const isGiven = answer?.alwaysInReach ?? false;
  return (
    <Checkbox
      label={isGiven ? `${REACH_OPTION.label}, as this plan does` : REACH_OPTION.label}
      title={REACH_OPTION.help}
      checked={reach || isGiven}
      disabled={isGiven}
      onChange={(event) => useWhatIf.setState({ reach: event.currentTarget.checked })}
    />
  );
}

function Replayed() {
  const { sites, links, riskGroups } = useWhatIf((state) => state.scenario.failed);
  const failed = {
    sites: new Set(sites),
    links: new Set(links),
    riskGroups: new Set(riskGroups),
    demands: new Set<string>(),
  };
  return (
    <Text c="dimmed" mt={-6}>
      Failed: {describeItems(useLiveNetwork(), failed)}
    </Text>
  );
}

function WhatIfOptions() {
  const runId = useWhatIf((state) => state.runId);
  const listUnaffected = useWhatIf((state) => state.listUnaffected);
  return (
    <PanelSection title="Options">
      <RunSelect
        label="Plan to break"
        whenEmpty="The latest"
        anyPlan
        value={runId}
        onChange={(chosen) => useWhatIf.setState({ runId: chosen })}
      />
      <Checkbox
        label="List unaffected demands too"
        checked={listUnaffected}
        onChange={(event) => useWhatIf.setState({ listUnaffected: event.currentTarget.checked })}
      />
    </PanelSection>
  );
}

export function FailuresPanel() {
  const study = useRuns((state) => state.failures.study);
  const isLive = useIsLive();
  useAsking(isLive);
  return (
    <>
      <StudyTabs section="failures" home="What-if" />
      {study === undefined && (
        <>
          <LiveResult title="What if this fails?">
            <RecoveryChoice />
            <ReachChoice />
          </LiveResult>
          <ScenarioEditor />
          <WhatIfOptions />
        </>
      )}
      {study !== undefined && isLive && (
        <LiveResult
          title="Replay"
          aside={
            <CloseButton
              size="sm"
              aria-label="End the replay"
              onClick={() => useWhatIf.setState({ replayOf: undefined })}
            />
          }
        >
          <Replayed />
          <Button variant="default" onClick={() => showForm("failures")}>
            Continue in What-if
          </Button>
        </LiveResult>
      )}
      {study !== undefined && <StudyPanel section="failures" />}
    </>
  );
}
