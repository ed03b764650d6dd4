import { Button, Group, Progress } from "@mantine/core";
import { useEffect, useState } from "react";
import { stopJob, type Job } from "./store";

/** Ticks by itself, since a solver that has stopped improving sends nothing. */
export function useElapsedSeconds({ startedAt }: Job): number {
  const [seconds, setSeconds] = useState(0);
  useEffect(() => {
    const timer = setInterval(() => setSeconds((performance.now() - startedAt) / 1000), 500);
    return () => clearInterval(timer);
  }, [startedAt]);
  return seconds;
}

export function phaseOf(job: Job): string {
  return job.stopping ? "Stopping" : (job.history.at(-1)?.phase ?? "Starting");
}

export function JobStatus({ job }: { job: Job }) {
  const seconds = useElapsedSeconds(job);
  const share = job.history.at(-1)?.fraction ?? seconds / job.limitSeconds;
  return (
    <Group gap="xs" wrap="nowrap">
      <span>
        {job.study.title}: {phaseOf(job)}
      </span>
      <Progress
        w={110}
        size="sm"
        value={Math.min(100, 100 * share)}
        aria-label={`Progress of ${job.study.title}`}
      />
      <Button
        size="compact-xs"
        variant="default"
        aria-label={`Stop ${job.study.title}`}
        disabled={job.stopping}
        onClick={() => stopJob(job.id)}
      >
        Stop
      </Button>
    </Group>
  );
}
