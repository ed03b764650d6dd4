// npm run bench -- delivery
import { generateNetwork } from "../db/samples/generator";
import type { Network } from "../model/network";
import { makeRows } from "../model/sheet";
import { formatNumber } from "../model/units";
import { deliveryEngine } from "../solvers/delivery/engine";
import { Random } from "../solvers/random";
import { inlineControl } from "../solvers/testing/control";
import { formatTiming, timed, printPeakMemory } from "./support/measure";

const CASES = [
  { sites: 12, links: 15, methods: ["exact", "submodular", "approximate"], target: "exact in 30 s" },
  { sites: 30, links: 48, methods: ["exact", "approximate"], target: "approximate" },
  { sites: 100, links: 160, methods: ["exact"] },
  { sites: 10_000, links: 16_000, methods: [] },
];
const SECONDS = 30;

/** Every site needs something, and the caps on links and data centres are tight enough to bind. */
function lossyNetwork(sites: number, links: number): Network {
  const network = generateNetwork({ sites, links, demands: 1, seed: 1 });
  const random = new Random(1);
  const ids = random.shuffle(network.sites.map(({ id }) => id));
  const sources = ids.splice(0, Math.max(3, Math.round(sites / 10)));
  const share = Math.ceil((2 * ids.length) / sources.length);
  const pairs = sources.flatMap((site, index) => (index % 2 ? [[sources[index - 1], site]] : []));
  return {
    ...network,
    links: network.links.map((link) => ({ ...link, channels: 16 + random.below(16) })),
    sheetRows: [
      ...makeRows(
        "feeds-sources",
        sources.map((site) => ({ site, most: 2 * share, price: random.below(200) })),
      ),
      ...makeRows(
        "feeds-group-caps",
        pairs.map((pair) => ({ sites: pair, most: 3 * share })),
      ),
      ...makeRows(
        "feeds-sinks",
        ids.map((site) => ({ site, channels: 1 + random.below(3) })),
      ),
      ...makeRows(
        "delivery-ratios",
        network.links.map(({ id }) => ({ link: id, percent: (900 + random.below(101)) / 10 })),
      ),
    ],
  };
}

async function measure(network: Network, method: string) {
  const input = {
    study: "delivery",
    method,
    seconds: SECONDS,
    seed: 1,
    network,
    options: { loss: 0, within: 0.1, plan: undefined },
  };
  const control = inlineControl({ seconds: SECONDS });
  const solving = await timed(() => deliveryEngine.solve(input, control));
  const checking = await timed(() => deliveryEngine.check(input, solving.value));
  if (!checking.value.passed) throw new Error(checking.value.problems.join("\n"));
  const { status, objective, details } = solving.value;
  const cost = objective === null ? "" : ` at ${formatNumber(objective, 3)}`;
  const circuits = details.steps ? `, ${details.steps.circuits} circuits` : "";
  return `${formatTiming(solving)}, ${status}${cost}${circuits}; checked in ${formatTiming(checking)}`;
}

// Loads HiGHS, so that no case pays for that.
await measure(lossyNetwork(12, 15), "lp");
for (const { sites, links, methods, target } of CASES) {
  const network = lossyNetwork(sites, links);
  console.log(`${sites} sites, ${2 * network.links.length} arcs${target ? ` (target: ${target})` : ""}`);
  for (const method of methods) console.log(`  ${method}: ${await measure(network, method)}`);
  console.log(`  baseline, HiGHS: ${await measure(network, "lp")}`);
}
printPeakMemory();
