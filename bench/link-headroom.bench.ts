// npm run bench -- link-headroom
import { generateNetwork } from "../db/samples/generator";
import type { Network } from "../model/network";
import { makeRows } from "../model/sheet";
import { solveArcProgram } from "../solvers/headroom/arc-program";
import { baselineProblem } from "../solvers/headroom/links/baseline";
import { linkHeadroomEngine } from "../solvers/headroom/links/engine";
import { withProgram } from "../solvers/lp/program";
import { Random } from "../solvers/random";
import { inlineControl } from "../solvers/testing/control";
import { formatTiming, timed, printPeakMemory } from "./support/measure";

const BASELINE_SECONDS = 3;

/** Two links for each site, of 1 to 400 channels, and ten data centres at random. */
function meshOf(sites: number): Network {
  const [network, random] = [
    generateNetwork({ sites, links: 2 * sites, circuits: 0, seed: 1 }),
    new Random(1),
  ];
  const rows = random.shuffle(network.sites.map(({ id }) => ({ site: id }))).slice(0, 10);
  const links = network.links.map((link) => ({ ...link, channels: 1 + random.below(400) }));
  return { ...network, links, sheetRows: makeRows("headroom-terminals", rows) };
}

async function measure(sites: number, methods: string[]): Promise<void> {
  console.log(
    `${sites} sites, ${2 * sites} links, 10 data centres${sites === 100 ? " (target 5 s each)" : ""}`,
  );
  const [network, options] = [meshOf(sites), { plan: undefined, price: undefined }];
  const baseline = await timed(() =>
    solveArcProgram(baselineProblem(network), inlineControl({ seconds: BASELINE_SECONDS })),
  );
  const best = baseline.value;
  console.log(
    `  HiGHS: ${formatTiming(baseline)}, ${best ? `${best.value.toFixed(1)} channels for ${best.cost.toFixed(1)}` : "unfinished"}`,
  );
  for (const method of methods) {
    const input = { study: "link-headroom", method, seconds: Infinity, seed: 1, options, network };
    const solved = await timed(() => linkHeadroomEngine.solve(input, inlineControl()));
    const { channels, cost, work } = solved.value.details;
    const passed =
      linkHeadroomEngine.check(input, solved.value).passed &&
      (!best || Math.abs(best.cost - cost) <= 1e-6 * cost);
    console.log(
      `  ${method}: ${formatTiming(solved)}, ${channels} channels for ${cost.toFixed(1)}, ${work.repairs} repairs, ${work.dualUpdates} dual updates, check ${passed ? "passed" : "FAILED"}`,
    );
    if (!passed) process.exitCode = 1;
  }
}

await withProgram("minimize", () => undefined);
await measure(100, ["auto", "capacity-scaling", "cost-scaling"]);
await measure(1000, ["auto", "capacity-scaling"]);
await measure(10_000, ["auto"]);
printPeakMemory();
