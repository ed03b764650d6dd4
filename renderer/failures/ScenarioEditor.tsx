import {
  Button,
  CloseButton,
  Group,
  MultiSelect,
  NumberInput,
  Pill,
  Select,
  SimpleGrid,
  Slider,
  Text,
} from "@mantine/core";
import { memo, useMemo } from "react";
import { endsLabel, itemLabel } from "../../model/lookup";
import { labelOf } from "../../model/network";
import { makeScenario } from "../../model/scenario";
import { useNetwork } from "../app/project";
import { Disclosure } from "../ui/Disclosure";
import { PanelSection } from "../ui/PanelSection";
import { ScenarioBar } from "./ScenarioBar";
import { changeScenario, setDegraded, toggleFailed, useWhatIf } from "./store";
import { useLiveNetwork } from "./use-live-network";

const KINDS = [
  ["riskGroups", "Risk groups"],
  ["sites", "Sites"],
  ["links", "Links"],
] as const;
const MOST_PILLS = 12;

/** Failing something by name, for the keyboard and for what is hard to hit on a crowded map. */
const FailByName = memo(function FailByName() {
  const network = useLiveNetwork();
  const data = useMemo(
    () =>
      KINDS.map(([kind, group], index) => ({
        group,
        items: network[kind].flatMap((item) =>
          "candidate" in item && item.candidate
            ? []
            : { value: `${index}${item.id}`, label: itemLabel(network, kind, item.id) },
        ),
      })),
    [network],
  );
  return (
    <Select
      aria-label="Fail by name"
      placeholder="Fail a link, site or risk group by name"
      searchable
      selectFirstOptionOnChange
      limit={60}
      nothingFoundMessage="Nothing has that name"
      data={data}
      value={null}
      onChange={(value) => value && toggleFailed(KINDS[Number(value[0])][0], value.slice(1))}
    />
  );
});

function Broken() {
  const network = useLiveNetwork();
  const { failed, degraded } = useWhatIf((state) => state.scenario);
  const down = KINDS.flatMap(([kind]) => failed[kind].map((id) => ({ kind, id })));
  return (
    <>
      {down.length > 0 && (
        <Group gap={4} role="group" aria-label="Failed">
          {down.slice(0, MOST_PILLS).map(({ kind, id }) => (
            <Pill
              key={kind + id}
              size="sm"
              withRemoveButton
              removeButtonProps={{
                "aria-label": `Repair ${itemLabel(network, kind, id)}`,
                "aria-hidden": false,
                tabIndex: 0,
              }}
              onRemove={() => toggleFailed(kind, id)}
            >
              {itemLabel(network, kind, id)}
            </Pill>
          ))}
          {down.length > MOST_PILLS && <Text size="xs">and {down.length - MOST_PILLS} more</Text>}
        </Group>
      )}
      {degraded.map(({ link, percent }) => {
        const label = itemLabel(network, "links", link);
        return (
          <Group key={link} gap="xs" wrap="nowrap">
            <Text size="xs" truncate w={120}>
              {label}
            </Text>
            <Slider
              flex={1}
              size="sm"
              label={null}
              thumbLabel={`Share of ${label} that is left`}
              value={percent}
              onChange={(value) => setDegraded(link, value)}
            />
            <Text size="xs" w={34} ta="right">
              {percent}%
            </Text>
            <CloseButton size="xs" aria-label={`Repair ${label}`} onClick={() => setDegraded(link)} />
          </Group>
        );
      })}
    </>
  );
}

function GrowthAndBuilds() {
  const network = useNetwork();
  const { growthPercent, growthYears, built, added } = useWhatIf((state) => state.scenario);
  const candidates = network.links.filter((link) => link.candidate);
  const number = (value: string | number, min: number, max: number) =>
    Math.min(max, Math.max(min, Number(value) || 0));
  return (
    <>
      <SimpleGrid cols={2} spacing="xs">
        <NumberInput
          label="Growth a year (%)"
          hideControls
          value={growthPercent}
          onChange={(value) => changeScenario(() => ({ growthPercent: number(value, -99, 1000) }))}
        />
        <NumberInput
          label="Years ahead"
          min={0}
          max={100}
          value={growthYears}
          onChange={(value) => changeScenario(() => ({ growthYears: number(value, 0, 100) }))}
        />
      </SimpleGrid>
      <MultiSelect
        label="Candidate links built"
        placeholder={
          candidates.length > 0 ? "Choose, or click one on the map" : "Mark links as candidates under Network"
        }
        searchable
        limit={60}
        data={[...candidates, ...added.filter(({ id }) => !candidates.some((link) => link.id === id))].map(
          (link) => ({ value: link.id, label: link.name ? labelOf(link) : endsLabel(network, link) }),
        )}
        value={[...new Set([...built, ...added.map(({ id }) => id)])]}
        onChange={(ids) =>
          changeScenario(() => ({
            built: ids.filter((id) => !added.some((link) => link.id === id)),
            added: added.filter(({ id }) => ids.includes(id)),
          }))
        }
      />
    </>
  );
}

export function ScenarioEditor() {
  const scenario = useWhatIf((state) => state.scenario);
  const { failed, degraded, built, added, growthYears } = scenario;
  const isBroken = failed.links.length + failed.sites.length + failed.riskGroups.length + degraded.length > 0;
  const repairAll = () => changeScenario(() => ({ failed: makeScenario().failed, degraded: [] }));
  return (
    <PanelSection
      title="Scenario"
      aside={
        isBroken && (
          <Button variant="subtle" size="compact-xs" onClick={repairAll}>
            Repair all
          </Button>
        )
      }
    >
      <Broken />
      <FailByName />
      <Disclosure
        key={scenario.id}
        label="Growth and new links"
        initiallyOpen={built.length + added.length + growthYears > 0}
      >
        <GrowthAndBuilds />
      </Disclosure>
      <ScenarioBar />
    </PanelSection>
  );
}
