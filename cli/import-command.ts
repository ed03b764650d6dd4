import type { Command } from "commander";
import { existsSync } from "node:fs";
import { fileError } from "../db/file-errors";
import { createProjectFile, PROJECT_EXTENSION } from "../db/project-file";
import { countsOf } from "../model/summary";
import { addInputs, type FlagValues } from "./flags";
import { describeNetwork } from "./info-command";
import { readInput } from "./input";
import { printJson, printLines } from "./terminal";

export function addImportCommand(program: Command): void {
  const command = program
    .command("import")
    .description("Make a project from files or a sample.")
    .requiredOption("-o, --output <file>", `The project to make, ending in .${PROJECT_EXTENSION}.`)
    .option("--force", "Replace the file if it exists, with all its runs.");
  addInputs(command).action(
    async (inputs: string[], flags: FlagValues & { output: string; force?: true }) => {
      const { output, force } = flags;
      if (!output.toLowerCase().endsWith(`.${PROJECT_EXTENSION}`))
        throw fileError(output, `a project's name must end in .${PROJECT_EXTENSION}.`);
      if (!force && existsSync(output))
        throw fileError(output, "this file exists. Choose another name, or add --force to replace it.");

      const { network, warnings } = await readInput(inputs, flags);
      await createProjectFile(output, network, { overwrite: force });
      if (flags.json) printJson({ ...countsOf(network), warnings, path: output });
      else printLines([...describeNetwork(network), `Saved as ${output}`]);
    },
  );
}
