import { Alert, Button, Group, NumberInput, Pill, Text } from "@mantine/core";
import { useEffect } from "react";
import { pinCircuits } from "../../model/edits/pins";
import type { HandEdit } from "../../model/hand-edit";
import { itemLabel } from "../../model/lookup";
import type { Run } from "../../model/run";
import { formatRanges } from "../../model/units";
import { applyEdit } from "../editing/apply";
import { RouteSteps } from "../inspector/RouteSteps";
import { startRun } from "../runs/store";
import { useSelection } from "../selection/store";
import { ProblemList } from "../ui/ProblemList";
import { SiteSelect } from "../ui/SiteSelect";
import { MAP_ORIGIN } from "../workspace/map-tool";
import { endHandEdit, proposeHandEdit, useHandEdit } from "./hand-edit";

export function HandEditor({ run, edit }: { run: Run; edit: HandEdit }) {
  const verdict = useHandEdit((state) => state.verdict);
  const { demand, circuit, role } = edit.lightpath;
  const { setup, plan } = run.result;
  const change = (changed: Partial<HandEdit>) => proposeHandEdit({ ...edit, ...changed });

  useEffect(() => {
    const planned = plan!.lightpaths.filter((other) => other.demand === demand && other.circuit === circuit);
    if (!verdict) return undefined;
    const routes = [
      ...planned.map((other) => (other.role === role ? { ...other, role: "previous" as const } : other)),
      verdict.lightpath,
    ];
    useSelection.setState({ routes, origin: MAP_ORIGIN });
    return () => {
      const isStillChosen = useSelection.getState().routes === routes;
      if (isStillChosen && !useHandEdit.getState().edit) useSelection.setState({ routes: planned });
    };
  }, [verdict, plan, demand, circuit, role]);

  /** The edit becomes a pin, so that later plans keep it too; a run around this plan then checks the whole. */
  async function apply() {
    const partners = plan!.lightpaths.filter((other) => other.role !== role);
    if (
      !(await applyEdit((network) =>
        pinCircuits(network, [edit.lightpath], [...partners, verdict!.lightpath]),
      ))
    )
      return;
    await startRun({
      study: setup.study,
      seconds: Math.min(setup.seconds, 3),
      scenario: setup.scenario?.id,
      options: {
        objective: setup.options.objective,
        channels: setup.options.channels,
        reach: setup.options.reach,
        run: run.id,
      },
    });
  }

  return (
    <>
      <Group gap="xs" grow align="start">
        <SiteSelect
          key={edit.waypoints.length}
          label="Pass through"
          onChange={(id) => change({ waypoints: [...edit.waypoints, { kind: "sites", id }] })}
        />
        <NumberInput
          label="Channel"
          placeholder={verdict ? `${verdict.lightpath.channel} (automatic)` : ""}
          min={0}
          allowDecimal={false}
          allowNegative={false}
          value={edit.channel ?? ""}
          onChange={(value) => change({ channel: value === "" ? undefined : Number(value) })}
        />
      </Group>
      {edit.waypoints.length > 0 && (
        <Group gap={4}>
          {edit.waypoints.map((waypoint, index) => (
            <Pill
              key={index}
              size="sm"
              withRemoveButton
              onRemove={() => change({ waypoints: edit.waypoints.toSpliced(index, 1) })}
            >
              {itemLabel(run.network, waypoint.kind, waypoint.id)}
            </Pill>
          ))}
        </Group>
      )}
      <Alert role="status" color={!verdict ? "gray" : verdict.problems.length > 0 ? "red" : "teal"}>
        {verdict?.problems.length ? (
          <ProblemList problems={verdict.problems.map((message) => ({ message }))} maxHeight={120} />
        ) : (
          <Text size="xs">
            {verdict ? `This fits, on channel ${verdict.lightpath.channel}.` : "Checking…"}
          </Text>
        )}
        {!!verdict?.freeChannels.length && (
          <Text size="xs" lineClamp={2}>
            Free on this route: {formatRanges(verdict.freeChannels)}
          </Text>
        )}
      </Alert>
      <Group gap={6} justify="end">
        <Button variant="default" onClick={endHandEdit}>
          Cancel
        </Button>
        <Button disabled={verdict?.problems.length !== 0} onClick={apply}>
          Pin it there
        </Button>
      </Group>
      {verdict && <RouteSteps route={verdict.lightpath} network={run.network} />}
    </>
  );
}
