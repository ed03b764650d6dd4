/** The worker thread's entry, shared by the app and the command line. Each task loads only its own code. */
import { loadEngine } from "../solvers/engines";
import { serve } from "./serve";
import { runAssistTask, runStudy } from "./study-task";
import type { TaskHandlers } from "./tasks";

const study: TaskHandlers["study"] = async (input, context) =>
  runStudy(await loadEngine(input.setup.study), input, context);

serve({
  study,
  packedStudy: async (input, context) =>
    (await import("../db/run-tables")).packResult(await study(input, context)),
  assist: async (input, context) => runAssistTask(await loadEngine(input.study), input, context),
  import: async (input) => (await import("./import-task")).importFiles(input),
  sheet: async (input) => (await import("./import-task")).importSheet(input),
  compare: async (input) => (await import("./report-task")).compare(input),
  preview: async (input) => (await import("./report-task")).previewReport(input),
  report: async (input, context) => (await import("./report-task")).saveReport(input, context),
  export: async (input) => (await import("./export-task")).exportFile(input),
});
