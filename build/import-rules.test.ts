import { ESLint } from "eslint";
import { expect, test } from "vitest";
import { importProblem } from "./import-rules.mjs";
import { ROOT } from "./paths.mjs";

test.each([
  ["model/plan.ts", "zod"],
  ["solvers/rwa/solve.ts", "../../model/plan"],
  ["solvers/rwa/solve.ts", "../graph/paths"],
  ["jobs/worker.ts", "../db/runs"],
  ["cli/main.ts", "../jobs/start-job"],
  ["db/sqlite.ts", "../build/sqlite-binding.mjs"],
  ["renderer/plan/Plan.tsx", "../../solvers/descriptions"],
  ["renderer/plan/Plan.tsx", "../../solvers/rwa/description.ts"],
  ["renderer/plan/Plan.tsx", "../jobs/StatusBar"],
  ["solvers/rwa/solve.test.ts", "../../formats/sndlib"],
  ["solvers/testing/cases.ts", "node:fs"],
  ["bench/rwa.bench.ts", "../solvers/testing/cases"],
])("%s may import %s", (importer, specifier) => {
  expect(importProblem(importer, specifier)).toBeUndefined();
});

test.each([
  ["model/plan.ts", "../solvers/descriptions"],
  ["model/plan.ts", "node:fs"],
  ["solvers/rwa/solve.ts", "fs/promises"],
  ["solvers/rwa/solve.ts", "electron"],
  ["solvers/rwa/solve.ts", "react-dom/client"],
  ["solvers/rwa/solve.ts", "./../graph/../../db/runs"],
  ["solvers/rwa/solve.ts", "../testing/cases"],
  ["formats/sndlib.ts", "../db/runs"],
  ["db/sqlite.ts", "../build/paths.mjs"],
  ["jobs/worker.ts", "../electron/main"],
  ["cli/main.ts", "electron"],
  ["renderer/plan/Plan.tsx", "../../solvers/rwa/solve"],
  ["renderer/plan/Plan.tsx", "../../jobs/tasks"],
  ["renderer/plan/Plan.tsx", "node:path"],
])("%s may not import %s", (importer, specifier) => {
  expect(importProblem(importer, specifier)).toMatch(/may not import|Only tests/);
});

test("the project's ESLint settings catch every form of import", async () => {
  const code = `
    import "../db/a";
    export * from "../db/b";
    export { c } from "../db/c";
    export const d = import("../db/d");
    export type E = import("../db/e").E;`;
  const [{ messages }] = await new ESLint({ cwd: ROOT }).lintText(code, { filePath: "model/example.ts" });

  expect(messages.map(({ ruleId }) => ruleId)).toEqual(Array(5).fill("spanwise/folder-imports"));
});
