import { Command, CommanderError } from "commander";
import { InputError } from "../model/errors";
import { version } from "../package.json";
import { EXIT_CODES } from "./exit-codes";
import { addExportCommand } from "./export-command";
import { addImportCommand } from "./import-command";
import { addInfoCommand } from "./info-command";
import { addReportCommand } from "./report-command";
import { addRunCommand } from "./run-command";
import { addStudiesCommand } from "./studies-command";
import { printError, plainLines } from "./terminal";

const program = new Command("spanwise")
  .description("Plan optical networks without a window.")
  .version(version)
  .exitOverride()
  .configureOutput({ outputError: (text, write) => write(plainLines(text)) })
  .showHelpAfterError("Add --help to see the usage.");
addInfoCommand(program);
addImportCommand(program);
addExportCommand(program);
addRunCommand(program);
addReportCommand(program);
addStudiesCommand(program);

// A reader such as `head` may leave early.
process.stdout.on("error", (error: NodeJS.ErrnoException) => {
  if (error.code === "EPIPE") return;
  printError(error);
  process.exitCode = EXIT_CODES.failed;
});

// Only the exit code is set: `process.exit` would cut off output still on its way into a pipe.
program.parseAsync().catch((error: unknown) => {
  if (error instanceof CommanderError) {
    process.exitCode = error.exitCode === 0 ? EXIT_CODES.answered : EXIT_CODES.badInput;
  } else {
    printError(error);
    process.exitCode = error instanceof InputError ? EXIT_CODES.badInput : EXIT_CODES.failed;
  }
});
