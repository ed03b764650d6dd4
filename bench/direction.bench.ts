// npm run bench -- direction
import { makeNetwork, type Network } from "../model/network";
import { makeRows } from "../model/sheet";
import type { DirectionOptions } from "../solvers/direction/description";
import { directionEngine } from "../solvers/direction/engine";
import { readDirections, type DirectionInput } from "../solvers/direction/read";
import { MaxFlow } from "../solvers/graph/max-flow";
import { withProgram, type Row } from "../solvers/lp/program";
import { Random } from "../solvers/random";
import { inlineControl } from "../solvers/testing/control";
import { formatTiming, timed, printPeakMemory } from "./support/measure";

/** Two random rings through all sites, so that one cut can be survived; each link points a random way. */
function doubleRing(count: number): Network {
  const random = new Random(1);
  const sites = Array.from({ length: count }, (_, site) => ({ id: `${site}` }));
  const links = [0, 1].flatMap((ring) =>
    random.shuffle([...sites]).map(({ id }, at, order) => {
      const [a, b] = random.shuffle([id, order[(at + 1) % count].id]);
      return { id: `L${ring}-${at}`, a, b, oneWay: true, lengthKm: 1 + random.below(200) };
    }),
  );
  const rows = links.map(({ id }) => ({ link: id, reverseCost: 1 + random.below(100) }));
  return makeNetwork({ sites, links, sheetRows: makeRows("direction-strands", rows) });
}

/** The baseline: HiGHS, with violated cuts added in rounds. */
function byCuttingPlanes(input: DirectionInput): Promise<number> {
  const { strands, need, reverses, costs } = readDirections(input);
  const size = input.network.sites.length;
  return withProgram("minimize", (program) => {
    program.addColumns(strands.map(({ cost }) => ({ cost, upper: 1 })));
    for (;;) {
      program.solve(inlineControl());
      const { values, objective } = program.solution()!;
      const [flows, rows] = [new MaxFlow(size, 1e-9), [] as Row[]];
      strands.forEach(({ from, to }, at) =>
        flows.addArc(+from, +to, reverses ? 1 - values[at] : 1, values[at]),
      );
      for (let site = 0; site < size; site++) {
        flows.reset();
        if (flows.push(site, (site + 1) % size, need) > need - 1e-6) continue;
        const side = flows.sourceSide(site);
        const signs = strands.map(({ from, to }) => side[+to] - side[+from]);
        const indices = [...signs.keys()].filter((at) => (reverses ? signs[at] !== 0 : signs[at] > 0));
        const lower = need - signs.filter((sign) => sign < 0).length;
        rows.push({ lower, indices, values: indices.map((at) => signs[at]) });
      }
      if (rows.length === 0) return costs.fromSteps(Math.round(objective));
      program.addRows(rows);
    }
  });
}

async function measure(sites: number, change: DirectionOptions["change"], cuts: number): Promise<void> {
  console.log(
    `${sites} sites, ${2 * sites} links, ${change}, ${cuts} cuts${sites === 50 ? " (target 10 s)" : ""}`,
  );
  const options = { change, cuts, allSingle: false };
  const setup = {
    study: "direction",
    method: "",
    seconds: Infinity,
    seed: 1,
    options,
    network: doubleRing(sites),
  };
  const baseline = await timed(() => byCuttingPlanes(setup));
  console.log(`  HiGHS with cuts: ${formatTiming(baseline)}, cost ${baseline.value}`);
  for (const method of ["primal-dual", "cost-scaling"]) {
    const input = { ...setup, method };
    const solved = await timed(() => directionEngine.solve(input, inlineControl()));
    const isRight =
      directionEngine.check(input, solved.value).passed && solved.value.objective === baseline.value;
    console.log(`  ${method}: ${formatTiming(solved)}, ${isRight ? "same cost, proven" : "WRONG"}`);
    if (!isRight) process.exitCode = 1;
  }
}

await withProgram("minimize", () => undefined);
for (const sites of [50, 150]) {
  await measure(sites, "reverse", 0);
  await measure(sites, "reverse", 1);
  await measure(sites, "two-way", 0);
}
printPeakMemory();
