// npm run bench -- fair-shares
import { generateNetwork } from "../db/samples/generator";
import { makeNetwork, type Network } from "../model/network";
import { readOptions } from "../model/options";
import { makeRows } from "../model/sheet";
import { checkFairShares } from "../solvers/fair-shares/check";
import { fairSharesDescription } from "../solvers/fair-shares/description";
import { solveFairShares } from "../solvers/fair-shares/solve";
import { withProgram } from "../solvers/lp/program";
import { Random } from "../solvers/random";
import { inlineControl } from "../solvers/testing/control";
import { formatTiming, timed, printPeakMemory } from "./support/measure";
import { printHeader, printRow } from "./support/table";

async function run(network: Network, share: string, method: string) {
  const options = readOptions(fairSharesDescription.options, { share });
  const input = { study: "fair-shares", method, seconds: 60, seed: 1, options, network };
  const solved = await timed(() => solveFairShares(input, inlineControl()));
  const { problems } = checkFairShares(input, solved.value);
  if (solved.value.status !== "optimal" || problems.length > 0)
    throw new Error(`${method} failed. ${problems.join(" ")}`);
  return { time: formatTiming(solved), ...solved.value.details };
}

function subscribers(count: number): Network {
  const random = new Random(count);
  const rows = Array.from({ length: count }, () => ({
    lengthKm: 200 * random.next(),
    weight: 1 + random.below(4),
    ...(random.next() < 0.2 && { cap: (100 * random.next()) / count }),
  }));
  return makeNetwork({ sheetRows: makeRows("fair-shares-subscribers", rows) });
}

/** The hub's own links are ample, so that the bottlenecks lie out in the network. */
function served(sites: number) {
  const random = new Random(sites);
  const mesh = generateNetwork({ sites, links: 2.5 * sites, demands: 1, seed: 1 });
  const [hub, ...others] = mesh.sites.map(({ id }) => id);
  const claims = others.map((site) => ({ site, weight: 1 + random.below(10) }));
  const links = mesh.links.map((link) => ({
    ...link,
    channels: link.a === hub || link.b === hub ? 100_000 : Math.ceil(10 ** (4 * random.next())),
  }));
  const sheetRows = [
    ...makeRows("fair-shares-hubs", [{ site: hub }]),
    ...makeRows("fair-shares-sites", claims),
  ];
  return { network: { ...mesh, links, sheetRows }, hub, claims };
}

/** The least share per weight, which is only the first of the levels that the study finds. */
function firstLevelByHighs({ network, hub, claims }: ReturnType<typeof served>) {
  const rowOf = new Map(network.sites.map(({ id }, row) => [id, row]));
  return withProgram("maximize", (program) => {
    program.addRows(network.sites.map(({ id }) => (id === hub ? {} : { lower: 0, upper: 0 })));
    program.addColumns([
      {
        cost: 1,
        indices: claims.map(({ site }) => rowOf.get(site)!),
        values: claims.map(({ weight }) => -weight),
      },
      ...network.links.map(({ a, b, channels }) => ({
        cost: 0,
        lower: -channels * network.channelGbps,
        upper: channels * network.channelGbps,
        indices: [rowOf.get(a)!, rowOf.get(b)!],
        values: [-1, 1],
      })),
    ]);
    program.solve(inlineControl());
    return program.solution()!.objective;
  });
}

await run(subscribers(500), "channel", "divide");
await run(subscribers(500), "channel", "decomposition");
printHeader(
  "Fair shares of a channel",
  "Subscribers",
  "Bottlenecks",
  "Divide and conquer",
  "Decomposition",
  "Target",
);
for (const [count, target] of [
  [256, "20 ms"],
  [5000, "2 s"],
] as const) {
  const network = subscribers(count);
  const [quadratic, general] = [
    await run(network, "channel", "divide"),
    await run(network, "channel", "decomposition"),
  ];
  printRow(count, quadratic.bottlenecks.length, quadratic.time, general.time, target);
}

await firstLevelByHighs(served(20));
printHeader(
  "Fair shares from a hub",
  "Sites",
  "Links",
  "Bottlenecks",
  "Time",
  "HiGHS, first level only",
  "Target",
);
for (const [sites, target] of [
  [200, "2 s"],
  [2000, "none"],
] as const) {
  const instance = served(sites);
  const { shares, bottlenecks, time } = await run(instance.network, "hub", "decomposition");
  const baseline = await timed(() => firstLevelByHighs(instance));
  const least = Math.min(...shares.map(({ amount }, user) => amount / instance.claims[user].weight));
  if (Math.abs(least - baseline.value) > 1e-6 * least)
    throw new Error(`Found ${least}, and HiGHS ${baseline.value}.`);
  printRow(sites, instance.network.links.length, bottlenecks.length, time, formatTiming(baseline), target);
}
printPeakMemory();
