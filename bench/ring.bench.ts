// npm run bench -- ring
import { makeNetwork, type Network } from "../model/network";
import { Random } from "../solvers/random";
import { checkRing } from "../solvers/ring/check";
import { solveRing } from "../solvers/ring/solve";
import { inlineControl } from "../solvers/testing/control";
import { formatTiming, timed, printPeakMemory } from "./support/measure";
import { printHeader, printRow } from "./support/table";

/** Traffic between all pairs. Each link has the load of a random routing by fewest hops, so that many fill. */
function ringOf(size: number): Network {
  const random = new Random(size);
  const loads = new Array<number>(size).fill(0);
  const demands = [];
  for (let a = 0; a < size; a++)
    for (let b = a + 1; b < size; b++) {
      const channels = 1 + random.below(8);
      const goesClockwise = b - a + (random.next() - 0.5) * (size / 4) < size / 2;
      for (let link = 0; link < size; link++)
        if ((link >= a && link < b) === goesClockwise) loads[link] += channels;
      demands.push({ id: `D${a}-${b}`, a: `S${a}`, b: `S${b}`, gbps: 100 * channels });
    }
  return makeNetwork({
    sites: loads.map((_, site) => ({ id: `S${site}` })),
    links: loads.map((channels, link) => ({
      id: `L${link}`,
      a: `S${link}`,
      b: `S${(link + 1) % size}`,
      channels,
      cost: Math.ceil(1000 ** random.next()),
    })),
    demands,
  });
}

async function run(network: Network, method: string) {
  const input = {
    study: "ring",
    method,
    seconds: 60,
    seed: 1,
    options: { whole: "extra" as const },
    network,
  };
  const solved = await timed(() => solveRing(input, inlineControl()));
  const { problems } = checkRing(input, solved.value);
  if (solved.value.status !== "optimal" || problems.length > 0)
    throw new Error(`${method} failed. ${problems.join(" ")}`);
  return solved;
}

await run(ringOf(8), "lp");
printHeader("Ring routing", "Sites", "Pairs", "Method", "Cost", "Swaps", "Time", "HiGHS");
for (const size of [16, 40, 100, 150]) {
  const network = ringOf(size);
  const baseline = await run(network, "lp");
  for (const method of ["cycles", "polynomial"]) {
    const solved = await run(network, method);
    const { objective, details } = solved.value;
    if (Math.abs(objective! / baseline.value.objective! - 1) > 1e-9)
      throw new Error(`${method} found ${objective}, and HiGHS ${baseline.value.objective}.`);
    printRow(
      size,
      details.pairs.length,
      method,
      objective!,
      details.swaps,
      formatTiming(solved),
      formatTiming(baseline),
    );
  }
}
printPeakMemory();
