/** Runs numbered cases in a process of their own, so that a hang or exhausted memory is one more fault. */
import { fork } from "node:child_process";
import { copyFileSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

const HANG_MS = 60_000;

/** `SPANWISE_FUZZ` is a count, or `FIRST+COUNT`. A long run also reports cases that are slow. */
export function chosenCases(usual: number, slow: number) {
  const { SPANWISE_FUZZ: chosen, SPANWISE_SLOW: isSlow } = process.env;
  const [count, first = 0] = chosen ? chosen.split("+").map(Number).reverse() : [isSlow ? slow : usual];
  return { first, end: first + count, timed: Boolean(chosen || isSlow) };
}

/** A case's number decides all of it. The file of each faulty case is kept. `paths` replace the built-in seeds. */
export async function runCampaign({ first, end, timed, paths = undefined, onFault = (_fault) => {} }) {
  const folder = mkdtempSync(join(tmpdir(), "spanwise-fuzz-"));
  const tally = { read: 0, refused: 0, faults: [] };
  let current;
  const addFault = (fault) => {
    const kept = join(folder, `${current.number} ${current.name}`);
    copyFileSync(join(folder, "current"), kept);
    tally.faults.push(`Case ${current.number} (${current.steps.join(", ")}), kept as ${kept}: ${fault}`);
    onFault(tally.faults.at(-1));
  };

  for (let next = first; next < end; next = current.number + 1) {
    current = undefined;
    const child = fork(
      join(import.meta.dirname, "cases.ts"),
      [JSON.stringify({ first: next, end, paths, timed, folder })],
      { execArgv: ["--import", "tsx", "--max-old-space-size=1024"] },
    );
    const watchdog = setTimeout(() => child.kill("SIGKILL"), HANG_MS);
    child.on("message", ({ started, outcome, fault }) => {
      watchdog.refresh();
      if (started) current = started;
      else if (fault) addFault(fault);
      else tally[outcome]++;
    });
    const code = await new Promise((resolve) => child.on("close", resolve));
    clearTimeout(watchdog);
    if (!current) throw new Error("The fuzzer did not start.");
    if (code !== 0) addFault(child.killed ? "it hangs" : "the process ended");
  }
  if (tally.faults.length === 0) rmSync(folder, { recursive: true });
  return tally;
}
