import type { Command } from "commander";
import { flagOf } from "../model/options";
import { commonOptions, type StudyDescription } from "../model/study";
import { STUDIES } from "../solvers/descriptions";
import { helpOf, usageOf } from "./flags";
import { columns, printJson, printLines } from "./terminal";

export function addStudiesCommand(program: Command): void {
  program
    .command("studies")
    .description("List every study with its methods and options.")
    .option("--json", "Print one JSON value and nothing else.")
    .action((flags: { json?: true }) => {
      if (flags.json) printJson(STUDIES.map(studyToJson));
      else printLines(STUDIES.flatMap(describeStudy).slice(1));
    });
}

function allOptions(study: StudyDescription) {
  return Object.entries({ ...study.options, ...commonOptions(study) });
}

function studyToJson(study: StudyDescription) {
  const { id, title, question, methods, example } = study;
  const options = allOptions(study).map(([key, option]) => ({ id: key, flag: flagOf(key), ...option }));
  return { id, title, question, methods, options, example };
}

function describeStudy(study: StudyDescription): string[] {
  const methods = study.methods.map(({ id, help, source }) => [id, source ? `${help} From ${source}` : help]);
  const options = allOptions(study).map(([key, option]) => [usageOf(key, option), helpOf(option)]);
  return [
    "",
    `${study.id}: ${study.question}`,
    "  Methods",
    ...columns(methods, "    "),
    "  Options",
    ...columns(options, "    "),
    "  Example",
    `    spanwise run ${study.example.join(" ")}`,
  ];
}
