/** Checks feeds and their proof from the rows of the sheets. With the solver it shares only the unit of cost. */
import { builtLinks, costOf, type Network } from "../../model/network";
import { rowsOf } from "../../model/sheet";
import type { Check, Solution, StudyInput } from "../../model/study";
import { spareChannels } from "../spare-channels";
import { checkOptimalFlow } from "../submodular/check";
import { byTrial, dearerPair } from "../submodular/raw-rules";
import { costUnits } from "./cost-units";
import type { FeedsOptions } from "./description";
import type { FeedsDetails } from "./details";
import { readFeeds } from "./read";
import { ANY_CAPS_SHEET, GROUP_CAPS_SHEET, SINKS_SHEET, SOURCES_SHEET } from "./sheets";

const sum = (amounts: readonly number[]) => amounts.reduce((total, amount) => total + amount, 0);

/** Gives the cap that some supplies break, or null. */
function capTest(network: Network): (supplies: readonly number[]) => string | null {
  const sources = rowsOf(network, SOURCES_SHEET);
  const groups = rowsOf(network, GROUP_CAPS_SHEET).map((group) => ({
    ...group,
    members: [...sources.keys()].filter((source) => group.sites.includes(sources[source].site)),
  }));
  const anyRows = rowsOf(network, ANY_CAPS_SHEET).sort((a, b) => a.count - b.count);
  const anyCap = (count: number) => {
    const [last, before] = [anyRows[anyRows.length - 1], anyRows.at(-2)?.most ?? 0];
    return anyRows[count - 1]?.most ?? last.most + (count - last.count) * (last.most - before);
  };
  return (supplies) => {
    const broken =
      sources.find(({ most = Infinity }, source) => supplies[source] < 0 || supplies[source] > most) ??
      groups.find(({ members, most }) => sum(members.map((source) => supplies[source])) > most);
    if (broken || anyRows.length === 0) return broken?.place ?? null;
    let held = 0;
    const over = Float64Array.from(supplies)
      .sort()
      .reverse()
      .findIndex((amount, rank) => (held += amount) > anyCap(rank + 1));
    return over < 0 ? null : `the cap on any ${over + 1}`;
  };
}

function feedProblems(
  { network, basis }: StudyInput<FeedsOptions>,
  { status, objective, bound, details }: Solution<FeedsDetails>,
): string[] {
  const { prices, bottleneck } = details;
  if (status === "unknown")
    return objective === null && details.loads.length === 0 ? [] : ["A run with no result claims one."];
  const [sources, brokenCap, units] = [
    rowsOf(network, SOURCES_SHEET),
    capTest(network),
    costUnits(network, readFeeds(network)),
  ];
  const [links, spare, siteCount] = [
    builtLinks(network),
    spareChannels(network, basis),
    network.sites.length,
  ];
  const nodeOf = new Map(network.sites.map(({ id }, node) => [id, node]));
  const supplies = details.supplies.map(({ channels }) => channels);
  const loads = new Map(details.loads.map(({ link, channels }) => [link, channels]));
  if (
    supplies.length !== sources.length ||
    sources.some(({ site }, source) => details.supplies[source].site !== site)
  )
    return ["The supplies are not those of the data centres."];
  if (links.filter(({ id }) => loads.has(id)).length !== details.loads.length)
    return ["A load is repeated, or is on no built link."];

  const arcs = sources.map(({ site, price }, source) => ({
    id: site,
    tail: siteCount + source,
    head: nodeOf.get(site)!,
    lower: 0,
    upper: Infinity,
    cost: units.of(price),
    flow: supplies[source],
  }));
  for (const link of links)
    for (const [from, to, sign] of [
      [link.a, link.b, 1],
      [link.b, link.a, -1],
    ] as const) {
      const [upper, flow] = [
        link.oneWay && sign < 0 ? 0 : spare(link),
        Math.max(0, sign * (loads.get(link.id) ?? 0)),
      ];
      arcs.push({
        id: link.id,
        tail: nodeOf.get(from)!,
        head: nodeOf.get(to)!,
        lower: 0,
        upper,
        cost: units.of(costOf(link)),
        flow,
      });
    }
  const problems = arcs.flatMap(({ id, flow, upper }) =>
    Number.isInteger(flow) && flow <= upper ? [] : `${id} cannot carry ${flow} channels that way.`,
  );
  if (brokenCap(supplies)) problems.push(`The supplies break ${brokenCap(supplies)}.`);

  const [needs, received] = [network.sites.map(() => 0), network.sites.map(() => 0)];
  for (const { site, channels } of rowsOf(network, SINKS_SHEET)) needs[nodeOf.get(site)!] += channels;
  for (const { tail, head, flow } of arcs) {
    received[head] += flow;
    if (tail < siteCount) received[tail] -= flow;
  }
  network.sites.forEach(({ id }, node) => {
    if (received[node] > needs[node] || received[node] < (status === "infeasible" ? 0 : needs[node]))
      problems.push(`Site ${id} receives ${received[node]} channels and needs ${needs[node]}.`);
  });
  if (problems.length > 0) return problems;

  if (status === "infeasible") {
    if (!bottleneck || bottleneck.shortfall <= 0) return ["There is no bottleneck."];
    const inside = new Set(bottleneck.sites.map((site) => nodeOf.get(site)!));
    const entering = arcs.filter(
      ({ tail, head }) => tail < siteCount && !inside.has(tail) && inside.has(head),
    );
    const supplied = mostFrom(
      sources.map(({ site }) => inside.has(nodeOf.get(site)!)),
      sum(needs),
      brokenCap,
    );
    const proven =
      sum([...inside].map((node) => needs[node])) - sum(entering.map(({ upper }) => upper)) - supplied;
    if (proven !== bottleneck.shortfall)
      problems.push(`The bottleneck is ${proven} channels short, not ${bottleneck.shortfall}.`);
    if (sum(needs) - sum(received) !== bottleneck.shortfall)
      problems.push("The feeds do not leave just the shortfall unmet.");
    return problems;
  }

  const cost = sum(arcs.map((arc) => arc.cost * arc.flow)) / units.scale;
  if (objective !== cost) problems.push(`The feeds cost ${cost}, not ${objective}.`);
  if (bound !== (status === "optimal" ? cost : null)) problems.push(`The bound ${bound} is not proven.`);
  if (status !== "optimal") return problems;
  if (!prices) return [...problems, "There are no prices to prove the feeds cheapest."];
  const rules = {
    size: siteCount + sources.length,
    faultOf: (x: readonly number[]) =>
      needs.some((need, node) => x[node] !== -need) ? "a site's need" : brokenCap(x.slice(siteCount)),
    betterExchange(x: readonly number[], p: readonly number[]): [number, number] | null {
      const pair = dearerPair(p.slice(siteCount), byTrial(x.slice(siteCount), brokenCap));
      return pair && [siteCount + pair[0], siteCount + pair[1]];
    },
  };
  return [
    ...problems,
    ...checkOptimalFlow(arcs, rules, {
      flow: arcs.map(({ flow }) => flow),
      prices: [...prices.sites, ...prices.sources],
    }),
  ];
}

/** The most that the chosen sources can supply, each up to `enough`. Under such caps, filling them in turn is best. */
function mostFrom(
  isChosen: readonly boolean[],
  enough: number,
  brokenCap: ReturnType<typeof capTest>,
): number {
  const supplies = isChosen.map(() => 0);
  for (const source of supplies.keys())
    for (let step = isChosen[source] ? 2 ** Math.ceil(Math.log2(enough)) : 0; step >= 1; step /= 2)
      if (!brokenCap(supplies.with(source, supplies[source] + step))) supplies[source] += step;
  return sum(supplies);
}

export function checkFeeds(input: StudyInput<FeedsOptions>, solution: Solution<FeedsDetails>): Check {
  const problems = feedProblems(input, solution);
  return { passed: problems.length === 0, problems };
}
