// npm run bench -- upgrades
import { makeNetwork, type Network } from "../model/network";
import { makeRows } from "../model/sheet";
import { formatNumber } from "../model/units";
import { MaxFlow } from "../solvers/graph/max-flow";
import { Random } from "../solvers/random";
import { inlineControl } from "../solvers/testing/control";
import { checkUpgrades } from "../solvers/upgrades/check";
import { readCosts } from "../solvers/upgrades/read-costs";
import { solveUpgrades } from "../solvers/upgrades/solve";
import type { CostSum } from "../solvers/upgrades/sum/cost-sum";
import { formatTiming, timed, printPeakMemory } from "./support/measure";
import { printHeader, printRow } from "./support/table";

const LIMIT_SECONDS = 18;
const GROUP_SITES = 20;
const OPTIONS = { siteCost: 0, interworkingCost: 10_000, benefitPerGbps: undefined, skipStages: true };

/** Three links per site, to nearby sites; contracts, bonuses and pair rewards in turn, on runs of sites. */
function instance(size: number, groups: number): Network {
  const random = new Random(1);
  const id = (site: number) => `S${site % size}`;
  const sheets: Record<string, Parameters<typeof makeRows>[1][number][]> = {
    sites: Array.from({ length: size }, (_, site) => ({
      sites: [id(site)],
      cost: random.below(120_000) - 50_000,
    })),
    "volume-prices": [],
    bonuses: [],
    pairings: [],
  };
  for (let group = 0; group < groups; group++) {
    const first = random.below(size);
    const sites = Array.from({ length: GROUP_SITES }, (_, at) => id(first + at));
    if (group % 3 === 1) sheets.bonuses.push({ sites, bonus: random.below(300_000) });
    else if (group % 3 === 2)
      sheets.pairings.push({
        sites: sites.slice(0, 5),
        partners: sites.slice(5),
        reward: random.below(5000),
      });
    else
      for (let from = 1; from <= GROUP_SITES; from++)
        sheets["volume-prices"].push({ contract: `C${group}`, sites, from, price: 10_000 - 1700 * from });
  }
  return makeNetwork({
    sites: Array.from({ length: size }, (_, site) => ({ id: id(site) })),
    links: Array.from({ length: 3 * size }, (_, at) => ({
      id: `L${at}`,
      a: id(at),
      b: id(at + 1 + random.below(30)),
    })),
    sheetRows: Object.entries(sheets).flatMap(([sheet, rows]) => makeRows(`upgrades-${sheet}`, rows)),
  });
}

/** The baseline: a minimum cut, with a node for each price step and an arc for each rewarded pair. In cents. */
function minimumCut({ own, terms }: CostSum): number {
  const costs = [...own];
  const arcs: [number, number, number][] = [];
  for (const term of terms) {
    const { sites } = term;
    if (term.kind === "table")
      arcs.push([sites[0], sites[1], term.costs[1]], [sites[1], sites[0], term.costs[2]]);
    else if (term.kind === "two-group")
      for (const site of sites.slice(0, term.split))
        for (const partner of sites.slice(term.split)) {
          costs[site] -= term.reward;
          arcs.push([site, partner, term.reward]);
        }
    else {
      const price = (count: number) => term.costs[count] - term.costs[count - 1];
      for (const site of sites) costs[site] += price(sites.length);
      for (let count = 1; count < sites.length; count++) {
        const drop = price(count) - price(count + 1);
        if (drop === 0) continue;
        const step = costs.push(drop * count) - 1;
        for (const site of sites) arcs.push([site, step, drop]);
      }
    }
  }
  const [source, sink, flow] = [costs.length, costs.length + 1, new MaxFlow(costs.length + 2)];
  for (const arc of arcs) flow.addArc(...arc);
  costs.forEach((cost, node) =>
    cost < 0 ? flow.addArc(source, node, -cost) : flow.addArc(node, sink, cost),
  );
  return costs.reduce((total, cost) => total + Math.min(0, cost), flow.push(source, sink));
}

printHeader(
  "Site upgrades: the target is 1,000 sites, 3,000 links and 50 groups in 5 s",
  "Sites",
  "Groups",
  "Method",
  "Net cost",
  "Outcome",
  "Time",
);
for (const [size, groups, methods] of [
  [1000, 50, ["scaling", "scaling with stages", "submodular-flow"]],
  [10_000, 500, ["scaling", "scaling with stages"]],
] as const) {
  const network = instance(size, groups);
  const baseline = await timed(() => minimumCut(readCosts(network, OPTIONS).sum) / 100);
  printRow(
    size,
    groups,
    "minimum cut (baseline)",
    formatNumber(baseline.value, 0),
    "",
    formatTiming(baseline),
  );
  for (const label of methods) {
    const [method, stages] = label.split(" with ");
    const options = { ...OPTIONS, skipStages: !stages };
    const input = { study: "upgrades", method, seconds: LIMIT_SECONDS, seed: 1, options, network };
    const run = await timed(() => solveUpgrades(input, inlineControl({ seconds: LIMIT_SECONDS })));
    const { status, objective, details } = run.value;
    const { problems } = checkUpgrades(input, run.value);
    if (status === "optimal" && objective !== baseline.value) problems.push("It differs from the baseline.");
    if (problems.length > 0) throw new Error(`${label}: ${problems.join(" ")}`);
    const { rollOut } = details;
    const outcome = `${status}, ${typeof rollOut === "string" ? `stages ${rollOut}` : `${rollOut.stages.length} stages`}`;
    printRow(size, groups, label, formatNumber(objective!, 0), outcome, formatTiming(run));
  }
}
printPeakMemory();
