// npm run bench -- failures [DATA_FOLDER]
import { generateNetwork } from "../db/samples/generator";
import { MAX_CHANNELS, type Demand, type Network } from "../model/network";
import type { Plan } from "../model/plan";
import { randomIndex, seededRandom } from "../model/random";
import { joinOutages, makeScenario } from "../model/scenario";
import type { Basis } from "../model/study";
import { counted, formatGbps, formatNumber } from "../model/units";
import { naiveReplay } from "../solvers/failures/check/naive-replay";
import type { Sweep } from "../solvers/failures/description";
import { failuresEngine } from "../solvers/failures/engine";
import { planFor } from "../solvers/failures/plan-for";
import { refit } from "../solvers/failures/refit";
import { WhatIfSession } from "../solvers/failures/what-if";
import { inlineControl } from "../solvers/testing/control";
import { formatMs, formatTiming, peakMegabytes, timed } from "./support/measure";
import { outsideNetwork } from "./support/outside-data";

const CIRCUITS = 5000;
const CLICKS = 100;
const NAIVE_SAMPLE = 20;
/** Channels beyond what the busiest link needs. */
const HEADROOM = 1.25;

const unlimited = inlineControl();

/** Every circuit on its quickest route, and as many channels as that takes, plus headroom. */
function planned(base: Network): Basis {
  const links = base.links.map((link) => ({ ...link, channels: undefined }));
  const { plan } = refit({ ...base, links, defaultChannels: MAX_CHANNELS }, { lightpaths: [], blocked: [] });
  const used = plan.lightpaths.reduce((most, { channel }) => Math.max(most, channel + 1), 0);
  return described({ ...base, links, defaultChannels: Math.ceil(HEADROOM * used) }, plan);
}

/** As many circuits as fit in the network's own channels, which leaves restoration little room. */
async function crowded(network: Network): Promise<Basis> {
  return described(network, (await planFor(network, undefined, unlimited)).plan);
}

function described(network: Network, plan: Plan): Basis {
  const circuits = plan.lightpaths.filter(({ role }) => role === "working").length;
  const sizes = [
    counted(network.sites.length, "site"),
    counted(network.links.length, "link"),
    counted(circuits, "circuit"),
  ];
  console.log(`  ${sizes.join(", ")}, ${counted(network.defaultChannels, "channel")}`);
  return { runId: 1, name: "Benchmark", study: "rwa", plan, network };
}

function withRandomCircuits(network: Network): Network {
  const random = seededRandom(1);
  const { sites } = network;
  const demands = Array.from({ length: CIRCUITS }, (_, index): Demand => {
    const a = randomIndex(random, sites.length);
    const b = (a + 1 + randomIndex(random, sites.length - 1)) % sites.length;
    return {
      id: `D${index}`,
      a: sites[a].id,
      b: sites[b].id,
      gbps: network.channelGbps,
      oneWay: false,
      protection: "none",
    };
  });
  return { ...network, demands };
}

/** The middle one of each of `count` equal parts. */
function spread<T>(items: readonly T[], count: number): T[] {
  return Array.from({ length: count }, (_, part) => items[Math.floor(((part + 0.5) * items.length) / count)]);
}

async function naiveCpuMsEach(network: Network, plan: Plan, cuts: string[][]): Promise<number> {
  const { cpuMs } = await timed(() => {
    for (const links of spread(cuts, NAIVE_SAMPLE))
      naiveReplay(network, plan, joinOutages({ links }), [], "restore");
  });
  return cpuMs / NAIVE_SAMPLE;
}

async function clicks(): Promise<void> {
  console.log("A click with restoration, its view and a copy of the answer (target 100 ms)");
  const basis = planned(generateNetwork({ sites: 500, circuits: CIRCUITS, seed: 1 }));
  const { network, plan } = basis;
  const session = new WhatIfSession();
  const click = (links: string[]) =>
    timed(async () => {
      const scenario = makeScenario({ failed: { links } });
      return structuredClone(
        await session.answer(network, basis, { scenario, recovery: "restore", listUnaffected: false }),
      );
    });
  console.log(`  opening the plan: ${formatTiming(await click([]))}`);

  const loads = new Map<string, number>();
  for (const { links } of plan.lightpaths) for (const id of links) loads.set(id, (loads.get(id) ?? 0) + 1);
  const byLoad = [...loads].sort(([, one], [, other]) => one - other).map(([id]) => [id]);
  const times = [];
  for (const links of [...spread(byLoad, CLICKS - 1), byLoad.at(-1)!]) {
    const { wallMs, cpuMs } = await click(links);
    times.push({ wallMs, cpuMs });
  }
  const busiest = times.at(-1)!;
  times.sort((one, other) => one.wallMs - other.wallMs);
  console.log(
    `  median of ${CLICKS}: ${formatTiming(times[CLICKS / 2])}; slowest: ${formatTiming(times.at(-1)!)}`,
  );
  console.log(`  the busiest link: ${formatTiming(busiest)}`);
  console.log(
    `  naive replay, without a view: CPU ${formatMs(await naiveCpuMsEach(network, plan, byLoad))} on average`,
  );
  console.log(`  peak memory so far: ${peakMegabytes()} MB`);
}

async function sweeps(title: string, network: Network, kind: Sweep): Promise<void> {
  console.log(`${title}, with restoration (target 5 s)`);
  await sweep(planned(network), kind);
  console.log("The same, crowded into the installed channels");
  await sweep(await crowded(network), kind);
}

async function sweep(basis: Basis, kind: Sweep): Promise<void> {
  const options = { sweep: kind, recovery: "restore", run: basis.runId } as const;
  const input = {
    study: "failures",
    method: "replay",
    seconds: Infinity,
    seed: 1,
    options,
    network: basis.network,
    basis,
  };
  const solved = await timed(() => failuresEngine.solve(input, unlimited));
  const { failures } = solved.value.details;
  const total = (key: "lostGbps" | "restoredGbps") =>
    formatGbps(failures.reduce((sum, failure) => sum + failure[key], 0));
  console.log(
    `  ${counted(failures.length, "failure")}: ${formatTiming(solved)}; ${total("restoredGbps")} restored, ${total("lostGbps")} lost`,
  );
  const checked = await timed(() => failuresEngine.check(input, solved.value));
  console.log(`  check ${checked.value.passed ? "passed" : "FAILED"}: ${formatTiming(checked)}`);
  if (!checked.value.passed) process.exitCode = 1;
  const naiveMs =
    failures.length *
    (await naiveCpuMsEach(
      basis.network,
      basis.plan,
      failures.map(({ failed }) => failed),
    ));
  console.log(
    `  naive replay, scaled up from ${NAIVE_SAMPLE} failures: CPU ${formatMs(naiveMs)}, ${formatNumber(naiveMs / solved.cpuMs, 1)} times as long`,
  );
  console.log(`  peak memory so far: ${peakMegabytes()} MB`);
}

await clicks();
const kdl = await outsideNetwork("zoo/Kdl.graphml");
if (kdl) await sweeps("All single cuts of Kdl", withRandomCircuits(kdl), "links");
const germany = await outsideNetwork("sndlib/germany50.txt", { unit: "channels" });
if (germany) await sweeps("All link pairs of germany50", germany, "link-pairs");
