import { Group, Tooltip, UnstyledButton } from "@mantine/core";
import { counted } from "../../model/units";
import { attempt } from "../app/bridge";
import { useNetwork, useProject } from "../app/project";
import { JobStatus } from "../jobs/JobStatus";
import { useJobs } from "../jobs/store";
import { UnstoredResults } from "../jobs/UnstoredResults";
import classes from "./workspace.module.css";

function RunningJobs() {
  const jobs = useJobs((state) => state.jobs);
  return (
    <Group gap="lg" wrap="nowrap" ml="auto">
      {jobs.map((job) => (
        <JobStatus key={job.id} job={job} />
      ))}
      <UnstoredResults />
    </Group>
  );
}

export function StatusBar() {
  const { sites, links, demands } = useNetwork();
  const path = useProject((project) => project.path);
  return (
    <footer className={classes.statusBar}>
      <span data-testid="counts">
        {counted(sites.length, "site")} · {counted(links.length, "link")} ·{" "}
        {counted(demands.length, "demand")}
      </span>
      <Tooltip label="Every change is saved at once. Click to show the file.">
        <UnstyledButton
          className={classes.path}
          onClick={() => attempt("Could not show the file", "project.reveal", {})}
        >
          Saved in {path}
        </UnstyledButton>
      </Tooltip>
      <RunningJobs />
    </footer>
  );
}
