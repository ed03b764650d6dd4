import { fileURLToPath } from "node:url";
import type { Spanwise } from "./app";

const JOB_SCRIPT = fileURLToPath(new URL("full-disk-job.mjs", import.meta.url));

/** Until the returned function is called, the app finds the disk of `folder` full. */
export async function fillDisk(spanwise: Spanwise, folder: string) {
  await spanwise.app.evaluate(
    ({ utilityProcess }, { folder, jobScript }) => {
      const { prototype } = process.getBuiltinModule("module").createRequire(jobScript)("better-sqlite3");
      const [{ exec, backup }, { fork }] = [prototype, utilityProcess];
      const limited = new Set();
      // SQLite itself then refuses to grow the file.
      prototype.exec = function (sql) {
        if (sql.startsWith("BEGIN") && this.name.startsWith(folder))
          limited.add(exec.call(this, "PRAGMA max_page_count = 1"));
        return exec.call(this, sql);
      };
      prototype.backup = async function (draft) {
        if (!draft.startsWith(folder)) return backup.call(this, draft);
        process.getBuiltinModule("fs").writeFileSync(draft, "half");
        throw Object.assign(new Error("database or disk is full"), { code: "SQLITE_FULL" });
      };
      utilityProcess.fork = (script, _args, options) => fork(jobScript, [script], options);
      globalThis.freeDisk = () => {
        Object.assign(prototype, { exec, backup });
        utilityProcess.fork = fork;
        for (const db of limited) if (db.open) db.exec("PRAGMA max_page_count = 1000000");
      };
    },
    { folder, jobScript: JOB_SCRIPT },
  );
  return () => spanwise.app.evaluate(() => globalThis.freeDisk());
}
