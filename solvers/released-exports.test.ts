/** Functions that were released keep their arguments and the shape of what they return. */
import { expect, test } from "vitest";
import { Budget } from "./budget";
import { siteTable } from "./delivery/present/tables";
import { Random } from "./random";
import { Assignment } from "./rwa/assignment";
import { Bound } from "./rwa/bound";
import { FibreMap } from "./rwa/check/fibre-map";
import { checkLightpaths } from "./rwa/check/lightpaths";
import { Separation } from "./rwa/check/separation";
import { RoutePool } from "./rwa/pool";
import { planByPrices } from "./rwa/price-guided";
import { readProblem } from "./rwa/problem";
import { sortByRoutability } from "./rwa/routability";
import { searchAsMember, searchIfInTime } from "./rwa/team";
import { inputOf } from "./rwa/testing/run";
import { inlineControl } from "./testing/control";
import { networkOf } from "./testing/networks";

const input = inputOf(networkOf(["AB", "BC"], ["AC"]), {});

test("planByPrices returns the bounds by rank", async () => {
  const { problem, shortest } = sortByRoutability(readProblem(input.network, input.options));
  const [assignment, bound] = [new Assignment(problem), new Bound(problem, "most-traffic", () => {})];
  const context = {
    assignment,
    pool: new RoutePool(shortest),
    random: new Random(1),
    budget: Budget.unlimited(),
    report() {},
  };
  const bounds = await planByPrices(context, bound, shortest, input, inlineControl());
  expect([bounds.get(0) === bound, assignment.placed]).toEqual([true, 1]);
});

test("searchAsMember has a finding even after Stop, where an assistant gives up", async () => {
  const brief = { input, member: 1, cells: new Int32Array(new SharedArrayBuffer(64)) };
  expect(await searchIfInTime(brief, inlineControl({ polls: 0 }))).toBeNull();
  expect(await searchAsMember(brief, inlineControl({ polls: 0 }))).toMatchObject({ objective: 1 });
});

test("checkLightpaths gives the lightpath on each channel of each hop", () => {
  const lightpath = { demand: "D0", circuit: 0, role: "working", links: ["L0", "L1"], channel: 3 };
  const map = new FibreMap(input.network, input.options);
  const { taken } = checkLightpaths([lightpath], map, new Separation(map), []);
  expect(taken).toEqual(Array(4).fill(new Map([[3, lightpath]])));
});

test("the table of sites fed needs no cost unit", () => {
  const answer = { problem: { sinks: [] }, short: [], prices: [], isShort: false, labelAt: String };
  expect(siteTable(answer, true).columns.at(-1).label).toBe("Price per channel");
});
