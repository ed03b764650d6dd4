/** Comparisons and reports read the project themselves, so that unpacking its runs never holds up the app. */
import { writeFileAtomically } from "../db/atomic-file";
import { Project } from "../db/project";
import { sideKey, type LoadedSide, type Side } from "../model/comparison";
import { latestPlan } from "../model/prepare-run";
import type { ReportFormat } from "../model/report";
import type { OnProgress } from "../reports/document";
import { compareSides } from "../solvers/compare/compare";
import { STUDIES } from "../solvers/descriptions";
import { ProgressLog } from "./progress-log";
import type { TaskContext, TaskInput, TaskOutput } from "./tasks";

/** Runs and scenarios that have been deleted are left out. */
async function loadSides(project: Project, sides: readonly Side[]): Promise<LoadedSide[]> {
  const loaded: LoadedSide[] = [];
  for (const side of new Map(sides.map((one) => [sideKey(one), one])).values()) {
    if ("run" in side) {
      const summary = project.runs.find(({ id }) => id === side.run);
      const study = STUDIES.find(({ id }) => id === summary?.setup.study);
      if (summary) loaded.push({ summary, study, run: project.getRun(side.run) });
      continue;
    }
    const scenario = project.scenarios.find(({ id }) => id === side.scenario);
    if (!scenario) continue;
    const { WhatIfSession } = await import("../solvers/failures/what-if");
    const plan = latestPlan(project.runs);
    loaded.push(
      await new WhatIfSession().load(
        project.network,
        plan && project.basisOf(plan.id),
        scenario,
        side.recovery,
      ),
    );
  }
  return loaded;
}

async function read(projectPath: string, sides: readonly Side[]) {
  const project = await Project.open(projectPath);
  try {
    return { network: project.network, parts: await loadSides(project, sides) };
  } finally {
    project.close();
  }
}

export async function compare({ projectPath, sides }: TaskInput<"compare">): Promise<TaskOutput<"compare">> {
  return compareSides((await read(projectPath, sides)).parts);
}

async function make({ projectPath, spec }: TaskInput<"preview">, format: ReportFormat, say: OnProgress) {
  say("Reading the runs");
  const { network, parts } = await read(projectPath, spec.sides);
  const warnings = new Set<string>();
  const isCompared = spec.sections.includes("comparison");
  if (isCompared && parts.length < 2)
    warnings.add("A comparison needs two runs or scenarios, so it was left out.");
  const comparison = isCompared && parts.length > 1 ? compareSides(parts) : undefined;
  say("Composing the report");
  const { writeReport } = await import("../reports/write");
  const source = { spec, network, parts, comparison, date: new Date() };
  const content = await writeReport(source, format, (message) => warnings.add(message), say);
  return { content, warnings: [...warnings] };
}

export async function previewReport(input: TaskInput<"preview">): Promise<TaskOutput<"preview">> {
  const { content, warnings } = await make(input, "html", () => undefined);
  return { html: String(content), warnings };
}

export async function saveReport(
  input: TaskInput<"report">,
  context: TaskContext,
): Promise<TaskOutput<"report">> {
  const startMs = performance.now();
  const log = new ProgressLog((progress) => context.sendProgress(progress));
  const say: OnProgress = (phase, fraction) =>
    log.add({ phase, fraction, seconds: (performance.now() - startMs) / 1000 });
  const { content, warnings } = await make(input, input.format, say);
  say("Writing the file");
  await writeFileAtomically(input.path, content);
  return { warnings };
}
