import { messageOf, say } from "./progress.mjs";

/**
 * Runs the body of an npm script, turning a failure into its message and exit code 1.
 * @param {(args: string[]) => Promise<number | void>} body may return an exit code
 */
export async function runScript(body) {
  try {
    process.exitCode = (await body(process.argv.slice(2))) ?? 0;
  } catch (error) {
    say(messageOf(error));
    process.exitCode = 1;
  }
}

/**
 * Like `Promise.all`, but lets every step finish and fill its cache before a failure is reported.
 * @template {readonly unknown[] | []} T
 * @param {T} steps
 */
export async function allFinished(steps) {
  await Promise.allSettled(steps);
  return Promise.all(steps);
}
