import { Project } from "../db/project";
import { isProjectPath } from "../db/project-file";
import { startJob } from "../jobs/start-job";
import { InputError } from "../model/errors";
import type { Network } from "../model/network";
import { flagOf } from "../model/options";
import { outputOf } from "./await-job";
import { readImportFlags, type FlagValues } from "./flags";
import { printWarnings } from "./terminal";

const SAMPLE_PREFIX = "sample:";

export interface Input {
  network: Network;
  warnings: string[];
  /** The project's path, if the network is a project's own with no files merged in. */
  projectPath?: string;
  /** The project among the inputs, open for its scenarios and runs. The caller closes it. */
  project?: Project;
}

/** At most one project or sample, and any files merged onto it for this command only. Prints the warnings. */
export async function readInput(inputs: readonly string[], flags: FlagValues): Promise<Input> {
  const { project, ...input } = await openInput(inputs, flags);
  project?.close();
  return input;
}

export async function openInput(inputs: readonly string[], flags: FlagValues): Promise<Input> {
  const input = await read(inputs, flags);
  printWarnings(input.warnings);
  return input;
}

async function read(inputs: readonly string[], flags: FlagValues): Promise<Input> {
  const options = readImportFlags(flags);
  const bases = inputs.filter((input) => input.startsWith(SAMPLE_PREFIX) || isProjectPath(input));
  if (bases.length > 1) throw new InputError(`Give one project or sample, not several: ${bases.join(", ")}.`);
  const paths = inputs.filter((input) => !bases.includes(input));
  const base = bases.length > 0 ? await readBase(bases[0]) : undefined;
  const damage = base?.project?.damage ?? [];

  if (base && paths.length === 0) {
    const warnings = Object.keys(options).map(
      (key) => `${flagOf(key)} is ignored: it applies to imported files only.`,
    );
    return { ...base, warnings: [...damage, ...warnings] };
  }
  const { network, warnings } = await outputOf(startJob("import", { paths, options, base: base?.network }));
  return { network, warnings: [...damage, ...warnings], project: base?.project };
}

async function readBase(input: string): Promise<Omit<Input, "warnings">> {
  if (input.startsWith(SAMPLE_PREFIX)) {
    const { findSample } = await import("../db/samples");
    return { network: findSample(input.slice(SAMPLE_PREFIX.length)).build() };
  }
  const project = await Project.open(input);
  return { network: project.network, projectPath: input, project };
}
