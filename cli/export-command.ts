import { Option, type Command } from "commander";
import { fileError } from "../db/file-errors";
import { isProjectPath } from "../db/project-file";
import { startJob } from "../jobs/start-job";
import { EXPORT_FORMAT_IDS, EXPORT_FORMATS, formatOfPath, type ExportFormat } from "../model/export-formats";
import { countsOf } from "../model/summary";
import { outputOf } from "./await-job";
import { addInputs, type FlagValues } from "./flags";
import { readInput } from "./input";
import { printJson, printLines, printWarnings } from "./terminal";

export function addExportCommand(program: Command): void {
  const command = program
    .command("export")
    .description("Write a network in another format.")
    .requiredOption("-o, --output <file>", "The file to write. An existing one is replaced.")
    .addOption(
      new Option("--format <format>", "The format, where the extension does not settle it.").choices(
        EXPORT_FORMAT_IDS,
      ),
    );
  addInputs(command).action(
    async (inputs: string[], flags: FlagValues & { output: string; format?: ExportFormat }) => {
      const { output: path, format = formatOfPath(path) } = flags;
      if (isProjectPath(path))
        throw fileError(path, 'this names a project. Use "spanwise import" to make one.');
      if (!format)
        throw fileError(
          path,
          `its extension names no format. Add --format with one of: ${EXPORT_FORMAT_IDS.join(", ")}.`,
        );

      const { network, warnings } = await readInput(inputs, flags);
      const written = await outputOf(
        startJob("export", { path, what: { kind: "network", network, format } }),
      );
      printWarnings(written.warnings);
      if (flags.json)
        printJson({ ...countsOf(network), warnings: [...warnings, ...written.warnings], path, format });
      else printLines([`Saved ${path} as ${EXPORT_FORMATS[format].label}`]);
    },
  );
}
