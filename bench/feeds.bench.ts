// npm run bench -- feeds
import { makeNetwork, type Network } from "../model/network";
import { prepareRun } from "../model/prepare-run";
import { makeRows } from "../model/sheet";
import { formatNumber } from "../model/units";
import { checkFeeds } from "../solvers/feeds/check";
import { feedsDescription, MOST_NODES } from "../solvers/feeds/description";
import { readFeeds } from "../solvers/feeds/read";
import { solveFeeds } from "../solvers/feeds/solve";
import { withProgram } from "../solvers/lp/program";
import { Random } from "../solvers/random";
import { inlineControl } from "../solvers/testing/control";
import { formatTiming, timed, printPeakMemory } from "./support/measure";
import { printHeader, printRow } from "./support/table";
import { upTo } from "./support/up-to";

interface Shape {
  sites: number;
  sources: number;
  caps: "nested" | "any-k";
  /** The most that a site needs. Capacity scaling runs no phases on small amounts. */
  need: number;
  target?: string;
}

const SHAPES: Shape[] = [
  { sites: 11, sources: 4, caps: "nested", need: 1000, target: "30 s" },
  { sites: 11, sources: 4, caps: "any-k", need: 1000, target: "30 s" },
  { sites: 100, sources: 20, caps: "nested", need: 5000, target: "5 s" },
  { sites: 100, sources: 20, caps: "any-k", need: 5000, target: "5 s" },
  { sites: 2000, sources: 100, caps: "nested", need: 10 },
];

const control = inlineControl();

/** A ring with as many chords, so four arcs a site. Every site that is no source is fed. */
function networkOf({ sites, sources, caps, need }: Shape): Network {
  const random = new Random(sites);
  const ids = upTo(sites).map((site) => `S${site}`);
  const links = upTo(2 * sites).map((link) => ({
    id: `L${link}`,
    a: ids[link % sites],
    b: ids[(link + 1 + (link < sites ? 0 : random.below(sites - 1))) % sites],
    cost: 1 + random.below(500),
    channels: need * (2 + random.below(4)),
  }));
  const order = random.shuffle([...ids]);
  const sinks = order.slice(sources).map((site) => ({ site, channels: 1 + random.below(need) }));
  const share = Math.ceil(sinks.reduce((sum, { channels }) => sum + channels, 0) / sources);
  const groupsOf = (size: number, slack: number) =>
    upTo(sources / size).map((group) => ({
      sites: order.slice(group * size, (group + 1) * size),
      most: Math.ceil(slack * share * size),
    }));
  const sheetRows = [
    ...makeRows(
      "feeds-sources",
      order.slice(0, sources).map((site) => ({ site, price: random.below(500) })),
    ),
    ...makeRows("feeds-sinks", sinks),
    ...(caps === "nested"
      ? makeRows("feeds-group-caps", [...groupsOf(1, 1.8), ...groupsOf(2, 1.4), ...groupsOf(4, 1.2)])
      : makeRows(
          "feeds-any-caps",
          [2, 3.5, 4.6].map((shares, rank) => ({ count: rank + 1, most: Math.ceil(shares * share) })),
        )),
  ];
  return makeNetwork({ sites: ids.map((id) => ({ id })), links, sheetRows });
}

/** The k largest supplies are at most g if k·t + Σ max(0, supply − t) is, for some t. */
function costByHighs(network: Network): Promise<number | undefined> {
  const { sources, sinks, groups, anyMost } = readFeeds(network);
  const rowOf = new Map(network.sites.map(({ id }, row) => [id, row]));
  const needs = new Map(sinks.map(({ site, channels }) => [site, channels]));
  return withProgram("minimize", (program) => {
    program.addRows(
      network.sites.map(({ id }) => ({ lower: needs.get(id) ?? 0, upper: needs.get(id) ?? 0 })),
    );
    program.addColumns(
      sources.map(({ site, most, price }) => ({
        cost: price,
        upper: most,
        indices: [rowOf.get(site)!],
        values: [1],
      })),
    );
    program.addColumns(
      network.links.flatMap(({ a, b, cost, channels }) =>
        [1, -1].map((sign) => ({
          cost: cost!,
          upper: channels,
          indices: [rowOf.get(a)!, rowOf.get(b)!],
          values: [sign, -sign],
        })),
      ),
    );
    program.addRows(
      groups.map(({ members, most }) => ({ upper: most, indices: members, values: members.map(() => 1) })),
    );
    anyMost?.slice(1).forEach((most, rank) => {
      const level = program.addColumns(upTo(1 + sources.length).map(() => ({ cost: 0 })));
      const excesses = sources.map((_, source) => level + 1 + source);
      program.addRows([
        { upper: most, indices: [level, ...excesses], values: [rank + 1, ...excesses.map(() => 1)] },
        ...excesses.map((excess, source) => ({
          upper: 0,
          indices: [source, level, excess],
          values: [1, -1, -1],
        })),
      ]);
    });
    program.solve(control);
    return program.solution()?.objective;
  });
}

await costByHighs(networkOf(SHAPES[0]));
printHeader(
  "Feeds",
  "Sites",
  "Data centres",
  "Caps",
  "Method",
  "Cost",
  "Searches",
  "Phases",
  "Time",
  "Check",
  "HiGHS",
  "Target",
);
for (const shape of SHAPES) {
  const network = networkOf(shape);
  const baseline = await timed(() => costByHighs(network));
  for (const { id: method } of feedsDescription.methods) {
    if (shape.sites + shape.sources > (MOST_NODES[method] ?? Infinity)) continue;
    const { setup } = prepareRun(feedsDescription, { study: "feeds", method, options: {} }, network);
    const input = { ...setup, options: { plan: undefined }, network };
    const run = await timed(() => solveFeeds(input, control));
    const check = await timed(() => checkFeeds(input, run.value));
    const { objective, details } = run.value;
    if (!check.value.passed || objective !== Math.round(baseline.value ?? NaN))
      throw new Error(
        `${method} found ${objective}, and HiGHS ${baseline.value}. ${check.value.problems.join(" ")}`,
      );
    printRow(
      shape.sites,
      shape.sources,
      shape.caps,
      method,
      formatNumber(objective),
      details.work.searches,
      details.work.phases,
      formatTiming(run),
      formatTiming(check),
      formatTiming(baseline),
      shape.target ?? "none",
    );
  }
}
printPeakMemory();
