import { Alert, Button, Loader, Text } from "@mantine/core";
import { IconArrowsUpDown, IconFileText } from "@tabler/icons-react";
import { useEffect, useMemo } from "react";
import type { Side } from "../../model/comparison";
import { REPORT_PRESETS } from "../../model/report";
import { useProject } from "../app/project";
import { reportOn } from "../reports/store";
import { Figures } from "../ui/Figures";
import { IconButton } from "../ui/IconButton";
import { Notes } from "../ui/Notes";
import { PanelSection } from "../ui/PanelSection";
import { ProblemList } from "../ui/ProblemList";
import { existingSides, SidePicker } from "./SidePicker";
import { compare, useCompare } from "./store";

const choose = (sides: Side[]) => useCompare.setState({ sides });

export function ComparePanel() {
  const [runs, scenarios] = [
    useProject((project) => project.runs),
    useProject((project) => project.scenarios),
  ];
  const { sides: chosen, comparison, failure, isBusy } = useCompare();
  const sides = useMemo(() => {
    const suggested = REPORT_PRESETS.comparison.choose(runs).map(({ id }) => ({ run: id }));
    return existingSides(chosen ?? suggested.toReversed(), { runs, scenarios });
  }, [chosen, runs, scenarios]);
  useEffect(() => void compare(sides), [sides]);

  return (
    <>
      <PanelSection title="Comparison" aside={isBusy && <Loader size="xs" aria-label="Comparing" />}>
        {failure && (
          <Alert color="red" title="Could not compare">
            <ProblemList problems={failure.problems} maxHeight={140} />
          </Alert>
        )}
        {sides.length < 2 && (
          <Text c="dimmed">Tick two or more runs or scenarios. Each is compared with the first.</Text>
        )}
        {comparison && (
          <>
            <Text size="md" fw={560} lh={1.4} data-testid="comparison-sentence">
              {comparison.view.sentence}
            </Text>
            {comparison.view.caveat && <Alert color="red">{comparison.view.caveat}</Alert>}
            <Figures figures={comparison.view.figures} />
            <Button
              variant="default"
              leftSection={<IconFileText size={14} />}
              onClick={() => reportOn(sides)}
            >
              Report this comparison
            </Button>
            <Notes label="Notes" notes={comparison.view.notes} />
          </>
        )}
      </PanelSection>
      <PanelSection
        title="Runs and scenarios"
        aside={
          <IconButton
            icon={IconArrowsUpDown}
            label="Reverse the order"
            disabled={sides.length < 2}
            onClick={() => choose(sides.toReversed())}
          />
        }
      >
        <SidePicker sides={sides} onChange={choose} />
      </PanelSection>
    </>
  );
}
