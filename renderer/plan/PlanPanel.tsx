import { useEffect, useRef } from "react";
import { STUDIES } from "../../solvers/descriptions";
import { useJobs } from "../jobs/store";
import { ResultSummary } from "../result/ResultSummary";
import { RunHistory } from "./RunHistory";
import { RunningJob } from "./RunningJob";
import { usePlan } from "./store";
import { StudyForm } from "./StudyForm";

export function PlanPanel() {
  const jobs = useJobs((state) => state.jobs);
  const run = usePlan((state) => state.run);
  const top = useRef<HTMLDivElement>(null);
  useEffect(() => top.current?.scrollIntoView(), [run, jobs.length]);
  return (
    <>
      <div ref={top} />
      {jobs.map((job) => (
        <RunningJob key={job.id} job={job} />
      ))}
      {run && <ResultSummary run={run} />}
      {!run && jobs.length === 0 && STUDIES.map((study) => <StudyForm key={study.id} study={study} />)}
      <RunHistory />
    </>
  );
}
