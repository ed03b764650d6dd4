import type { Icon } from "@tabler/icons-react";
import { useJobs } from "../jobs/store";
import { Empty } from "../ui/Empty";
import type { StudySection } from "./store";

/** The dock of a section that has no tables to show. */
export function NoResult({ section, icon }: { section: StudySection; icon: Icon }) {
  const isRunning = useJobs(({ jobs }) => jobs.some(({ study }) => study.section === section));
  return isRunning ? (
    <Empty icon={icon} title="Running" advice="The tables and charts appear here when the run ends." />
  ) : (
    <Empty
      icon={icon}
      title="No result open"
      advice="Start a study in the panel at the right, or open an earlier run. Its tables and charts appear here."
    />
  );
}
