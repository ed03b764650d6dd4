import { useEffect, useRef } from "react";
import { useJobs } from "../jobs/store";
import { ResultSummary } from "../result/ResultSummary";
import { RunHistory } from "./RunHistory";
import { RunningJob } from "./RunningJob";
import { useChosenStudy, useRuns, type StudySection } from "./store";
import { StudyForm } from "./StudyForm";
import { StudyList } from "./StudyList";
import { MORE_STUDIES } from "./StudyTabs";

/** A section's running jobs, then its open result or the chosen study's form, then its earlier runs. */
export function StudyPanel({ section }: { section: StudySection }) {
  const jobs = useJobs((state) => state.jobs).filter((job) => job.study.section === section);
  const run = useRuns((state) => state[section].run);
  const study = useChosenStudy(section);
  const isListing = useRuns((state) => state[section].study === MORE_STUDIES);
  const top = useRef<HTMLDivElement>(null);
  useEffect(() => {
    top.current?.parentElement?.scrollTo({ top: 0 });
  }, [run, study, jobs.length]);
  return (
    <>
      <div ref={top} />
      {jobs.map((job) => (
        <RunningJob key={job.id} job={job} />
      ))}
      {run && <ResultSummary run={run} />}
      {isListing && <StudyList />}
      {!run && !isListing && !jobs.some((job) => job.study === study) && (
        <StudyForm key={study.id} study={study} />
      )}
      <RunHistory section={section} />
    </>
  );
}
