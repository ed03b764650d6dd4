import { Option, type Command } from "commander";
import { mkdir } from "node:fs/promises";
import { join } from "node:path";
import { writeFileAtomically } from "../db/atomic-file";
import { explainFileError } from "../db/file-errors";
import { startJob } from "../jobs/start-job";
import { readOptions } from "../model/options";
import { prepareRun, type PreparedRun } from "../model/prepare-run";
import { runToJson, type RunResult } from "../model/run";
import { commonOptions, resolveRequest, type StudyDescription } from "../model/study";
import { findStudy, STUDIES } from "../solvers/descriptions";
import { outputOf } from "./await-job";
import { EXIT_CODES } from "./exit-codes";
import { addFlags, addInputs, givenValues, type FlagValues } from "./flags";
import { openInput } from "./input";
import { ProgressDisplay } from "./progress-display";
import { describeResult } from "./result-text";
import { addSheetFlag, withSheetFiles } from "./sheet-flag";
import { storeRun, warnIfReadOnly } from "./store-run";
import { printJson, printLines, printNote } from "./terminal";

/** Launchers such as npm pass on a Ctrl-C that the terminal has already delivered. */
const SAME_INTERRUPT_MS = 500;

export function addRunCommand(program: Command): void {
  const run = program
    .command("run")
    .description("Answer a study. Where the input is a project, the run is stored in it.")
    .usage("<study> <input...> [options]")
    .on("command:*", ([id]: string[]) => findStudy(id));
  for (const study of STUDIES) {
    const command = run.command(study.id).description(study.question);
    addFlags(command, { ...study.options, ...commonOptions(study) }, "Study:").addOption(
      new Option("--scenario <name>", "Run under one of the project's saved scenarios.").helpGroup("Study:"),
    );
    command.addOption(
      new Option("--files <folder>", "Save the result's own files there, if it has any.").helpGroup("Study:"),
    );
    addSheetFlag(command, study);
    addInputs(command)
      .addHelpText("after", `\nExample:\n  spanwise run ${study.example.join(" ")}`)
      .action((inputs: string[], flags: FlagValues) => runStudy(study, inputs, flags));
  }
}

async function runStudy(study: StudyDescription, inputs: string[], flags: FlagValues): Promise<void> {
  const common = commonOptions(study);
  const { method, time, seed } = readOptions(common, givenValues(common, flags));
  const options = givenValues(study.options, flags);
  const request = {
    study: study.id,
    method,
    seconds: time,
    seed,
    options,
    scenario: flags.scenario as string | undefined,
  };
  // Bad options are reported before any slow reading.
  resolveRequest(study, request);
  const { network: read, project, projectPath } = await openInput(inputs, flags);
  const madeFor = await withSheetFiles(read, study, flags);
  const prepared = prepareRun(study, request, madeFor, project);
  const destination = projectPath ? project : undefined;
  if (destination) warnIfReadOnly(destination);

  const { network } = prepared;
  const result = await solve(prepared);
  const origin = { madeFor, isPlan: study.section === "plan" };
  const id = destination && (await storeRun(destination, [study.title, result, network, origin]));
  project?.close();
  if (flags.json) printJson(runToJson(result, id));
  else printLines(describeResult(result, network));
  if (!result.check.passed) process.exitCode = EXIT_CODES.failed;
  await saveFiles(result, flags.files as string | undefined);
}

async function saveFiles({ files = [] }: RunResult, folder: string | undefined): Promise<void> {
  if (folder !== undefined && files.length > 0)
    await mkdir(folder, { recursive: true }).catch((error: unknown) => {
      throw explainFileError(folder, error);
    });
  for (const { name, text } of files) {
    if (folder !== undefined) await writeFileAtomically(join(folder, name), text);
    printNote(folder === undefined ? `Add --files FOLDER to save ${name}.` : `Saved ${join(folder, name)}`);
  }
}

/** Ctrl-C, or a request to terminate, keeps the best result so far; a second one gives up. */
function solve(prepared: PreparedRun): Promise<RunResult> {
  const display = new ProgressDisplay();
  const job = startJob("study", prepared, { onProgress: (progress) => display.show(progress) });
  let interruptedAtMs: number | undefined;
  const interrupt = () => {
    if (interruptedAtMs === undefined) {
      interruptedAtMs = performance.now();
      display.clear();
      printNote("Stopping with the best result so far. Press Ctrl-C again to give up.");
      job.stop();
    } else if (performance.now() - interruptedAtMs > SAME_INTERRUPT_MS) job.cancel();
  };
  // They stay to the end, so that a late signal cannot come between the result and its storing.
  process.on("SIGINT", interrupt).on("SIGTERM", interrupt);
  return outputOf(job).finally(() => display.clear());
}
