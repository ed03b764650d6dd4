import { writeFileAtomically } from "../db/atomic-file";
import { exportContent } from "../formats/export";
import type { TaskInput, TaskOutput } from "./tasks";

export async function exportFile({ path, what }: TaskInput<"export">): Promise<TaskOutput<"export">> {
  const warnings = new Set<string>();
  await writeFileAtomically(path, await exportContent(what, (message) => warnings.add(message)));
  return { warnings: [...warnings] };
}
