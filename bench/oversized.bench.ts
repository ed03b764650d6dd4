// npm run bench -- oversized [--time SECONDS] [--sizes 300,1000,3000,10000] [--all] [--filter REGEXP]
// Every study on networks far too large for it. `--all` adds every method and every value of each choice.
import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import { findSample } from "../db/samples";
import { startJob } from "../jobs/start-job";
import { describeProblem } from "../model/errors";
import { prepareRun } from "../model/prepare-run";
import type { RunRequest, StudyDescription } from "../model/study";
import { formatNumber } from "../model/units";
import { findStudy, STUDIES } from "../solvers/descriptions";
import { inSeconds, printHeader, printRow, WORKER } from "./rwa/run";
import { peakMegabytes, timed } from "./support/measure";

const DEMANDS_PER_SITE = 10;
const LONGEST_REASON = 90;

interface Case {
  sample: string;
  request: RunRequest;
}

interface Measured {
  outcome: string;
  /** It gave a checked answer, or declined with a reason. */
  isSound: boolean;
  solvingSeconds: number | null;
  seconds: number;
  megabytes: number;
}

async function measure({ sample, request }: Case): Promise<Measured> {
  const prepared = prepareRun(findStudy(request.study), request, findSample(sample).build());
  const { value: ending, wallMs } = await timed(
    () => startJob("study", prepared, { script: WORKER }).outcome,
  );
  const spent = { solvingSeconds: null, seconds: wallMs / 1000, megabytes: peakMegabytes() };
  if (ending.kind === "finished") {
    const { status, check, seconds } = ending.output;
    const outcome = check.passed ? status : `FAILED ITS CHECK: ${check.problems[0]}`;
    return { ...spent, outcome, isSound: check.passed, solvingSeconds: seconds };
  }
  if (ending.kind !== "failed")
    return {
      ...spent,
      outcome: `ENDED: ${ending.kind === "crashed" ? ending.reason : "cancelled"}`,
      isSound: false,
    };
  const isSound = ending.failure.kind === "input";
  return {
    ...spent,
    outcome: `${isSound ? "declined" : "FAULT"}: ${describeProblem(ending.failure.problems[0])}`,
    isSound,
  };
}

/** In a process of its own, whose peak memory is then that of this one case. */
function measureApart(oneCase: Case): Measured {
  const args = [...process.execArgv, fileURLToPath(import.meta.url), "--case", JSON.stringify(oneCase)];
  return JSON.parse(execFileSync(process.execPath, args, { encoding: "utf8" })) as Measured;
}

function variantsOf({ id: study, methods, options }: StudyDescription, all: boolean): [string, RunRequest][] {
  const usual = { study, options: {} };
  if (!all) return [[study, usual]];
  return [
    [study, usual],
    ...methods.slice(1).map(({ id }): [string, RunRequest] => [`${study}/${id}`, { ...usual, method: id }]),
    ...Object.entries(options).flatMap(([key, option]) =>
      (option.kind === "choice" ? option.choices.filter(({ value }) => value !== option.default) : []).map(
        ({ value }): [string, RunRequest] => [
          `${study}/${key}=${value}`,
          { study, options: { [key]: value } },
        ],
      ),
    ),
  ];
}

const { values } = parseArgs({
  options: {
    time: { type: "string", default: "4" },
    sizes: { type: "string", default: "300,1000,3000,10000" },
    all: { type: "boolean", default: false },
    filter: { type: "string", default: "" },
    case: { type: "string" },
  },
});

if (values.case) console.log(JSON.stringify(await measure(JSON.parse(values.case) as Case)));
else {
  const [limit, filter] = [Number(values.time), new RegExp(values.filter)];
  const variants = STUDIES.flatMap((study) => variantsOf(study, values.all)).filter(([name]) =>
    filter.test(name),
  );
  for (const sites of values.sizes.split(",").map(Number)) {
    const sample = `generated-${sites}-${DEMANDS_PER_SITE * sites}`;
    printHeader(
      `${sample}, ${limit} s each`,
      "Study",
      "Outcome",
      "Solving",
      "In all",
      "Over the limit",
      "Peak memory",
    );
    for (const [name, request] of variants) {
      const { outcome, isSound, solvingSeconds, seconds, megabytes } = measureApart({
        sample,
        request: { ...request, seconds: limit },
      });
      if (!isSound) process.exitCode = 1;
      printRow(
        name,
        outcome.length > LONGEST_REASON ? `${outcome.slice(0, LONGEST_REASON)}…` : outcome,
        solvingSeconds === null ? "" : inSeconds(solvingSeconds),
        inSeconds(seconds),
        seconds > limit ? inSeconds(seconds - limit) : "",
        `${formatNumber(megabytes, 0)} MB`,
      );
    }
  }
  console.log(
    '\n"In all" includes starting the worker, the check and the result\'s tables. Memory is that of the whole process, with the network.',
  );
}
