/** A utility process's entry. The work is in a thread, so that this one stays free to pass on Stop and progress. */
import { startJob } from "../jobs/start-job";
import type { Job } from "../jobs/tasks";
import type { FromUtility, ToUtility } from "./job-process";

const send = (message: FromUtility) => process.parentPort.postMessage(message);
let job: Job<unknown> | undefined;

process.parentPort.on("message", ({ data }: { data: ToUtility }) => {
  if (data.kind === "stop") return job?.stop();
  job = startJob(data.task, data.input, { onProgress: (progress) => send({ kind: "progress", progress }) });
  void job.outcome.then((outcome) => send({ kind: "ended", outcome }));
});
