/** Invented networks of 1,000 sites, from the sample generator. */
import { generateNetwork } from "../../db/samples/generator";
import type { Network } from "../../model/network";
import { formatNumber } from "../../model/units";
import { timed } from "../support/measure";
import {
  gapPercent,
  inSeconds,
  isComplete,
  percent,
  printHeader,
  printRow,
  run,
  scoreOf,
  type Settings,
} from "./run";

const SITES = 1000;
const CIRCUITS = [2000, 20_000, 200_000];
/** The first plan is always finished, so the least limit measures what a checked plan costs. */
const LEAST_SECONDS = 0.01;
const MEMORY_SAMPLE_MS = 20;

export async function scale({ filter, seconds = 20 }: Settings): Promise<void> {
  printHeader(
    `${formatNumber(SITES, 0)} sites, ${seconds} s each`,
    ...[
      "Circuits/goal",
      "First fit",
      "First plan",
      "Time to it",
      "Spanwise",
      "Bound",
      "Gap",
      "Time",
      "Peak memory",
    ],
  );
  for (const circuits of CIRCUITS)
    for (const objective of ["most-traffic", "fewest-channels"]) {
      const name = `${circuits}/${objective}`;
      if (!filter.test(name)) continue;
      const network = networkOf(circuits);
      const first = await timed(() => run(network, { objective }, LEAST_SECONDS));
      const {
        value: ours,
        wallMs,
        megabytes,
      } = await withPeakMemory(() => run(network, { objective }, seconds));
      const baseline = await run(network, { objective }, LEAST_SECONDS, "first-fit");
      printRow(
        name,
        scoreOf(baseline),
        scoreOf(first.value),
        inSeconds(first.wallMs / 1000),
        scoreOf(ours),
        ours.bound,
        isComplete(ours) ? percent(gapPercent(ours.objective, ours.bound)) : "",
        inSeconds(wallMs / 1000),
        `${formatNumber(megabytes, 0)} MB`,
      );
    }
  console.log(
    "\nTimes include starting the worker, the check and the result's tables. Memory is that of the whole process.",
  );
}

/** Unprotected, with a demand for each two circuits. */
function networkOf(circuits: number): Network {
  const { links, ...rest } = generateNetwork({
    sites: SITES,
    circuits,
    demands: circuits / 2,
    seed: 1,
  });
  return {
    ...rest,
    links: links.map((link) => ({ ...link, channels: undefined })),
  };
}

async function withPeakMemory<T>(work: () => Promise<T>) {
  let bytes = 0;
  const sampler = setInterval(() => (bytes = Math.max(bytes, process.memoryUsage.rss())), MEMORY_SAMPLE_MS);
  const result = await timed(work).finally(() => clearInterval(sampler));
  return { ...result, megabytes: bytes / 2 ** 20 };
}
