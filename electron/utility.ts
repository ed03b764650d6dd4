/** A utility process's entry. The work is in a thread, so that this one stays free to pass on Stop and progress. */
import { startJob } from "../jobs/start-job";
import type { Job, Outcome, TaskInput, TaskName } from "../jobs/tasks";
import { outcomeOfError } from "../jobs/thread";
import { unpack } from "../model/parcel";
import type { TimedProgress } from "../model/study";
import type { FromUtility, ToUtility } from "./job-process";
import { packSmall } from "./pack";

const send = (message: FromUtility) => process.parentPort.postMessage(message);
const onProgress = (progress: TimedProgress) => send({ kind: "progress", progress });
let starting: Promise<Job<unknown>> | undefined;

process.parentPort.on("message", ({ data }: { data: ToUtility }) => {
  // A job that could not start has already sent its outcome.
  if (data.kind === "stop")
    return void starting?.then(
      (job) => job.stop(),
      () => undefined,
    );
  starting = unpack<TaskInput<TaskName>>(data.input).then((input) =>
    startJob(data.task, input, { onProgress }),
  );
  void starting
    .then((job) => job.outcome, outcomeOfError)
    .then(async (outcome) => send({ kind: "ended", outcome: await packSmall<Outcome>(outcome) }));
});
