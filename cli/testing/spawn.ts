import { spawn } from "node:child_process";
import { once } from "node:events";
import { text } from "node:stream/consumers";
import { fileURLToPath } from "node:url";

const CLI = fileURLToPath(new URL("../../dist/cli/cli.js", import.meta.url));

/** Runs the built command line in `folder`. With `maxFileKb`, no file of its may grow larger, as on a full disk. */
export async function spanwiseIn(folder, args, { nodeArgs = [], env, maxFileKb, onStart } = {}) {
  const limit = maxFileKb ? ["sh", "-c", `ulimit -f ${2 * maxFileKb} && exec "$@"`, "sh"] : [];
  const words = Array.isArray(args) ? args : args.split(" ");
  const [program, ...rest] = [...limit, process.execPath, ...nodeArgs, CLI, ...words];
  const child = spawn(program, rest, { cwd: folder, env: { ...process.env, ...env } });
  let stderr = "";
  child.stderr.on("data", (chunk) => (stderr += chunk));
  onStart?.(child);
  const [stdout, [code]] = await Promise.all([text(child.stdout), once(child, "close")]);
  return { code, stdout, stderr };
}

/** For `onStart`: acts once, when the solver has reported a result. */
export function atFirstResult(act) {
  return (child) => {
    const listener = (chunk) => {
      if (!/\d s {2}.*: \d/.test(chunk)) return;
      child.stderr.off("data", listener);
      void act(child);
    };
    child.stderr.on("data", listener);
  };
}
