// npm run bench -- homing
import { generateNetwork } from "../db/samples/generator";
import { makeRows } from "../model/sheet";
import { homingEngine } from "../solvers/homing/engine";
import { withProgram } from "../solvers/lp/program";
import { inlineControl } from "../solvers/testing/control";
import { formatTiming, timed, printPeakMemory } from "./support/measure";

/** Sites need 2 of their 4 nearest hubs. Hubs have 1.25 times the mean load in ports, and each pair 1.1 times. */
function withPortLimits(access: number, hubCount: number) {
  const network = generateNetwork({ sites: access + hubCount, circuits: 0, seed: 1 });
  const step = network.sites.length / hubCount;
  const hubs = Array.from({ length: hubCount }, (_, hub) => network.sites[Math.floor(hub * step)].id);
  const load = (2 * access) / hubCount;
  const pairs = hubs.slice(0, hubCount / 2).map((_, pair) => hubs.slice(2 * pair, 2 * pair + 2));
  const sheetRows = [
    ...makeRows(
      "homing-hubs",
      hubs.map((hub) => ({ hub, ports: Math.ceil(1.25 * load) })),
    ),
    ...makeRows(
      "homing-limits",
      pairs.map((pair) => ({ hubs: pair, ports: Math.ceil(2 * 1.1 * load) })),
    ),
  ];
  return { ...network, sheetRows };
}

async function measure(access: number, hubs: number, methods: string[]): Promise<void> {
  console.log(`${access} access sites, ${4 * access} candidates${access === 100 ? " (target 10 s)" : ""}`);
  const [network, options] = [withPortLimits(access, hubs), { homes: 2, nearest: 4 }];
  for (const method of methods) {
    const input = { study: "homing", method, seconds: Infinity, seed: 1, options, network };
    const solved = await timed(() => homingEngine.solve(input, inlineControl()));
    const { status, objective, details } = solved.value;
    const { passed } = homingEngine.check(input, solved.value);
    const binding = details.prices.filter((price) => price > 0).length;
    console.log(
      `  ${method === "lp" ? "HiGHS" : method}: ${formatTiming(solved)}, ${status} at ${objective}, ${binding} limits priced, check ${passed ? "passed" : "FAILED"}`,
    );
    if (!passed) process.exitCode = 1;
  }
}

await withProgram("minimize", () => undefined);
await measure(100, 10, ["lp", "hybrid", "push-relabel"]);
await measure(10_000, 20, ["lp"]);
printPeakMemory();
