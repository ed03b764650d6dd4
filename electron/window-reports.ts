import type { BrowserWindow } from "electron";
import type { Project } from "../db/project";
import type { Job, TaskInput, TaskOutput } from "../jobs/tasks";
import type { Saved } from "../model/messages";
import { REPORT_FORMATS, type ReportFormat, type ReportSpec } from "../model/report";
import type { TimedProgress } from "../model/study";
import { chooseExportPath } from "./dialogs";
import { JobProcess, outputOrNull } from "./job-process";

type Task = "compare" | "preview" | "report";

/** One window's comparison, preview and export. Each ends the one before it, whose answer is then null. */
export class WindowReports {
  private readonly jobs = new Map<Task, Job<unknown>>();

  constructor(private readonly onProgress: (progress: TimedProgress) => void) {}

  async ask<Name extends Task>(task: Name, input: TaskInput<Name>): Promise<TaskOutput<Name> | null> {
    this.cancel(task);
    const job = new JobProcess(task, input, this.onProgress);
    this.jobs.set(task, job);
    return outputOrNull(await job.outcome);
  }

  async export(
    window: BrowserWindow,
    project: Project,
    spec: ReportSpec,
    format: ReportFormat,
  ): Promise<Saved> {
    const path = await chooseExportPath(window, spec.title.trim() || project.network.name, [
      REPORT_FORMATS[format],
    ]);
    const written = path && (await this.ask("report", { projectPath: project.path, spec, format, path }));
    return path && written ? { path, ...written } : null;
  }

  cancel(...tasks: Task[]): void {
    for (const task of tasks) this.jobs.get(task)?.cancel();
  }
}
