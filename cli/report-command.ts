import { Option, type Command } from "commander";
import { readFile } from "node:fs/promises";
import { extname } from "node:path";
import { explainFileError, fileError } from "../db/file-errors";
import { Project } from "../db/project";
import { isProjectPath, refuseProjectPath } from "../db/project-file";
import { startJob } from "../jobs/start-job";
import type { Side } from "../model/comparison";
import { InputError } from "../model/errors";
import { readOptions } from "../model/options";
import { findScenario } from "../model/prepare-run";
import {
  defaultReportSpec,
  logoAddress,
  MAX_REPORT_ROWS,
  REPORT_FORMAT_IDS,
  REPORT_FORMATS,
  REPORT_PRESETS,
  REPORT_SECTION_IDS,
  withPreset,
  type PresetId,
  type ReportFormat,
  type ReportSection,
  type ReportSpec,
} from "../model/report";
import { RECOVERY_OPTION, type Recovery } from "../model/what-if";
import { runKindOf } from "../solvers/descriptions";
import { outputOf } from "./await-job";
import { repeated } from "./flags";
import { ProgressDisplay } from "./progress-display";
import { printJson, printLines, printWarnings } from "./terminal";

interface Flags {
  output: string;
  format?: ReportFormat;
  preset?: PresetId;
  run?: string[];
  scenario?: string[];
  recovery: Recovery;
  allRuns?: boolean;
  sections?: string;
  title?: string;
  author?: string;
  logo?: string;
  maxRows?: string;
  json?: boolean;
}

const MAX_ROWS = { kind: "integer", label: "Rows", help: "", min: 1, max: MAX_REPORT_ROWS } as const;

export function addReportCommand(program: Command): void {
  program
    .command("report")
    .description("Write a report. What no flag chooses is as the project's builder has it.")
    .argument("<project>", "A project file.")
    .requiredOption("-o, --output <file>", "The file to write. An existing one is replaced.")
    .addOption(
      new Option("--format <format>", "The format, where the extension does not settle it.").choices(
        REPORT_FORMAT_IDS,
      ),
    )
    .addOption(
      new Option("--preset <preset>", "Chooses runs and sections.").choices(Object.keys(REPORT_PRESETS)),
    )
    .option("--run <id or name>", "Report this run. Repeat it for more.", repeated)
    .option("--all-runs", "Report every run.")
    .option(
      "--scenario <name>",
      "Report this scenario, replayed on the latest plan. Repeat it for more.",
      repeated,
    )
    .addOption(
      new Option("--recovery <mode>", "In those scenarios.")
        .choices(RECOVERY_OPTION.choices.map(({ value }) => value))
        .default("protection"),
    )
    .option("--sections <list>", `Separated by commas: ${REPORT_SECTION_IDS.join(", ")}.`)
    .option("--title <text>", "The title.")
    .option("--author <text>", "The author.")
    .option("--logo <file>", "A PNG or JPEG for the cover.")
    .option("--max-rows <count>", "The most rows of a table in PDF and HTML.")
    .option("--json", "Print one JSON value.")
    .action(report);
}

async function report(projectPath: string, flags: Flags): Promise<void> {
  const { output: path } = flags;
  const extension = extname(path).slice(1).toLowerCase().replace(/^htm$/, "html");
  const format = flags.format ?? REPORT_FORMAT_IDS.find((id) => id === extension);
  refuseProjectPath(path);
  if (!format)
    throw fileError(
      path,
      `its extension names no report format. Use one of: ${REPORT_FORMAT_IDS.join(", ")}.`,
    );
  if (!isProjectPath(projectPath))
    throw fileError(
      projectPath,
      'this is not a project. Make one with "spanwise import", then run a study on it.',
    );

  const project = await Project.open(projectPath);
  const spec = await specOf(project, flags).finally(() => project.close());
  const display = new ProgressDisplay();
  const job = startJob(
    "report",
    { projectPath, spec, format, path },
    { onProgress: (progress) => display.show(progress) },
  );
  const written = await outputOf(job).finally(() => display.clear());
  const warnings = [
    ...project.damage,
    ...(spec.sides.length === 0 ? ["The report holds no runs."] : []),
    ...written.warnings,
  ];
  printWarnings(warnings);
  if (flags.json) printJson({ path, format, sides: spec.sides, sections: spec.sections, warnings });
  else printLines([`Saved ${path} as ${REPORT_FORMATS[format].label}`]);
}

async function specOf(project: Project, flags: Flags): Promise<ReportSpec> {
  const { runs } = project;
  const saved = project.reportSpec ?? defaultReportSpec(runs);
  const spec = flags.preset ? withPreset(saved, flags.preset, runs, runKindOf) : saved;
  const sides: Side[] = [
    ...(flags.allRuns ? runs.toReversed() : (flags.run ?? []).map((wanted) => findRun(project, wanted))).map(
      ({ id }) => ({ run: id }),
    ),
    ...(flags.scenario ?? []).map((wanted) => ({
      scenario: findScenario(project.scenarios, wanted).id,
      recovery: flags.recovery,
    })),
  ];
  return {
    title: flags.title ?? spec.title,
    author: flags.author ?? spec.author,
    logo: flags.logo === undefined ? spec.logo : await readLogo(flags.logo),
    sides: sides.length > 0 ? sides : spec.sides,
    sections: flags.sections === undefined ? spec.sections : readSections(flags.sections),
    maxRows: readOptions({ maxRows: MAX_ROWS }, { maxRows: flags.maxRows }).maxRows ?? spec.maxRows,
  };
}

function findRun({ runs }: Project, wanted: string) {
  const run =
    runs.find(({ id }) => String(id) === wanted) ??
    runs.find(({ name }) => name.toLowerCase() === wanted.toLowerCase());
  if (run) return run;
  const listed = runs.slice(0, 20).map(({ id, name }) => `${id} (${name})`);
  throw new InputError(
    `This project has no run "${wanted}".${runs.length > 0 ? ` Choose from: ${listed.join(", ")}.` : ""}`,
  );
}

function readSections(list: string): ReportSection[] {
  return list
    .split(/[\s,]+/)
    .filter(Boolean)
    .map((word) => {
      const section = REPORT_SECTION_IDS.find((id) => id === word);
      if (section) return section;
      throw new InputError([
        { place: "--sections", message: `expected some of ${REPORT_SECTION_IDS.join(", ")}, not "${word}"` },
      ]);
    });
}

async function readLogo(path: string): Promise<string> {
  const bytes = await readFile(path).catch((error: unknown) => {
    throw explainFileError(path, error);
  });
  return logoAddress(path, bytes);
}
