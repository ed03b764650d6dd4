import { expect, test } from "vitest";
import { ShortestPathTree } from "../../../graph/shortest-paths";
import { networkOf, randomNetwork } from "../../../testing/networks";
import { FreeRouteFinder } from "../free-routes";
import { hopWeights } from "../task";
import { planBy, taskFor } from "../testing/run";

const shapes = ({ lightpaths }) =>
  lightpaths.map(({ links, channel }) => `${links.length}@${channel}`).sort();
const twiceOnTriangle = networkOf(["AB", "BC", "CA"], [["AB", { gbps: 200 }]]);

test("best fit detours to save a channel, and SPT takes a channel to save the detour", async () => {
  expect(shapes(await planBy("bfi", twiceOnTriangle, { channels: 2 }))).toEqual(["1@0", "2@0"]);
  expect(shapes(await planBy("greedy-edp", twiceOnTriangle, { channels: 2 }))).toEqual(["1@0", "2@0"]);
  expect(shapes(await planBy("spt", twiceOnTriangle, { channels: 2 }))).toEqual(["1@0", "1@1"]);
});

test("the hop limit and first fit both forbid the detour", async () => {
  expect((await planBy("spt", twiceOnTriangle, { channels: 1 })).objective).toBe(2);
  expect((await planBy("spt", twiceOnTriangle, { channels: 1, hopLimit: 1 })).objective).toBe(1);
  expect((await planBy("first-fit", twiceOnTriangle, { channels: 1 })).objective).toBe(1);
});

test.each([
  ["spt", 2],
  ["bfi", 2],
  ["lpt", 1],
  ["bfd", 1],
])("%s follows its order", async (method, carried) => {
  const line = networkOf(["AB", "BC"], ["AB", "AC", "BC"]);
  expect((await planBy(method, line, { channels: 1 })).objective).toBe(carried);
});

test("evolving the keys beats drawing them afresh, which beats one draw", async () => {
  const network = randomNetwork(3, { sites: 20, links: 45, demands: 150, oneWayDemandShare: 1 });
  const carried = async (method) =>
    (await planBy(method, network, { channels: 2 }, { polls: 700 })).objective;
  const [once, restarted, evolved] = [
    await carried("spt"),
    await carried("multi-start"),
    await carried("brkga"),
  ];
  expect(restarted).toBeGreaterThan(once);
  expect(evolved).toBeGreaterThan(restarted);
});

test("the search of all channels at once agrees with Dijkstra on each", () => {
  const shape = {
    sites: 10,
    links: 18,
    demands: 12,
    maxCircuits: 90,
    oneWayDemandShare: 0.5,
    channels: [20, 40, 70],
  };
  const task = taskFor(randomNetwork(2, shape));
  const { spectrum, graph, needs, random } = task;
  const [finder, tree] = [new FreeRouteFinder(graph), new ShortestPathTree(graph)];
  for (let step = 0; step < 500; step++) {
    const need = random.pick(needs);
    const hops = Array.from(
      { length: spectrum.width },
      (_, channel) => tree.from(need.source, hopWeights(task, need.duplex, channel)).distance[need.target],
    );
    const found = finder.shortest(need, spectrum, 0, spectrum.width, 1, graph.siteCount);
    expect(found?.path.length ?? Infinity).toBe(Math.min(...hops));
    if (!found) continue;
    expect(found.channel).toBe(hops.indexOf(found.path.length));
    spectrum.take(spectrum.fibres.routeOf(found.path, need.duplex), found.channel);
  }
});
