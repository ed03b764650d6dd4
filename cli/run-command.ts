import type { Command } from "commander";
import { Project } from "../db/project";
import { startJob } from "../jobs/start-job";
import { describeProblem, toFailure } from "../model/errors";
import type { Network } from "../model/network";
import { readOptions } from "../model/options";
import { runToJson, type RunResult } from "../model/run";
import { commonOptions, resolveRequest, type RunSetup, type StudyDescription } from "../model/study";
import { findStudy, STUDIES } from "../solvers/descriptions";
import { outputOf } from "./await-job";
import { EXIT_CODES } from "./exit-codes";
import { addFlags, addInputs, givenValues, type FlagValues } from "./flags";
import { readInput } from "./input";
import { ProgressDisplay } from "./progress-display";
import { describeResult } from "./result-text";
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
    addFlags(command, { ...study.options, ...commonOptions(study) }, "Study:");
    addInputs(command)
      .addHelpText("after", `\nExample:\n  spanwise run ${study.example.join(" ")}`)
      .action((inputs: string[], flags: FlagValues) => runStudy(study, inputs, flags));
  }
}

async function runStudy(study: StudyDescription, inputs: string[], flags: FlagValues): Promise<void> {
  const common = commonOptions(study);
  const { method, time, seed } = readOptions(common, givenValues(common, flags));
  const options = givenValues(study.options, flags);
  const setup = resolveRequest(study, { study: study.id, method, seconds: time, seed, options });
  const { network, projectPath } = await readInput(inputs, flags);

  const result = await solve(network, setup);
  const id = projectPath === undefined ? undefined : await store(projectPath, study, result, network);
  if (flags.json) printJson(runToJson(result, id));
  else printLines(describeResult(result, network));
  if (!result.check.passed) process.exitCode = EXIT_CODES.failed;
}

/** Ctrl-C keeps the best result so far; a second one gives up. */
function solve(network: Network, setup: RunSetup): Promise<RunResult> {
  const display = new ProgressDisplay();
  const job = startJob("study", { network, setup }, { onProgress: (progress) => display.show(progress) });
  let interruptedAtMs: number | undefined;
  // It stays to the end, so that a late Ctrl-C cannot come between the result and its storing.
  process.on("SIGINT", () => {
    if (interruptedAtMs === undefined) {
      interruptedAtMs = performance.now();
      display.clear();
      printNote("Stopping with the best result so far. Press Ctrl-C again to give up.");
      job.stop();
    } else if (performance.now() - interruptedAtMs > SAME_INTERRUPT_MS) job.cancel();
  });
  return outputOf(job).finally(() => display.clear());
}

/** A result that cannot be stored is still printed, but the command has failed. */
async function store(path: string, study: StudyDescription, result: RunResult, network: Network) {
  let project: Project | undefined;
  try {
    project = await Project.open(path);
    const id = await project.addRun(study.title, result, network);
    printNote(`Stored in ${path} as "${project.runs.find((run) => run.id === id)?.name}".`);
    return id;
  } catch (error) {
    printNote(`Error: the run was not stored. ${toFailure(error).problems.map(describeProblem).join(" ")}`);
    process.exitCode = EXIT_CODES.failed;
    return undefined;
  } finally {
    project?.close();
  }
}
