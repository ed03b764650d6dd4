import { Box, Button, Progress, Text } from "@mantine/core";
import { IconPlayerStopFilled } from "@tabler/icons-react";
import { useMemo } from "react";
import { convergenceChart } from "../../model/convergence";
import { formatNumber } from "../../model/units";
import { phaseOf, useElapsedSeconds } from "../jobs/JobStatus";
import { stopJob, type Job } from "../jobs/store";
import { ChartView } from "../result/ChartView";
import { Figures } from "../ui/Figures";
import { PanelSection } from "../ui/PanelSection";

export function RunningJob({ job }: { job: Job }) {
  const seconds = useElapsedSeconds(job);
  const chart = useMemo(
    () => (job.study.isAnalysis ? undefined : convergenceChart(job.history, seconds)),
    [job, seconds],
  );
  const latest = (key: "objective" | "bound") =>
    job.history.findLast((point) => point[key] !== undefined)?.[key];
  const fraction = job.history.at(-1)?.fraction;
  return (
    <PanelSection title={`${job.study.title}: running`}>
      <Text c="dimmed" mt={-6} role="status">
        {phaseOf(job)}
      </Text>
      {!job.study.isAnalysis && (
        <Figures
          figures={[
            { label: "Best so far", value: latest("objective") ?? "–", help: chart?.yLabel },
            {
              label: "Proven bound",
              value: latest("bound") ?? "–",
              help: "No plan can do better than this.",
            },
            { label: "Time", value: Math.floor(seconds), unit: `of ${formatNumber(job.limitSeconds)} s` },
          ]}
        />
      )}
      {fraction !== undefined && <Progress value={100 * fraction} aria-label="Progress" />}
      {chart && (
        <Box h={190} pos="relative">
          <ChartView chart={chart} />
        </Box>
      )}
      <Button
        variant="default"
        leftSection={<IconPlayerStopFilled size={13} />}
        loading={job.stopping}
        onClick={() => stopJob(job.id)}
      >
        Stop and keep the best
      </Button>
    </PanelSection>
  );
}
