/** Networks too large for the time allowed, which is counted in looks at Stop. */
import { expect, test } from "vitest";
import { makeNetwork } from "../model/network";
import { Budget, OutOfTime } from "./budget";
import { Random } from "./random";
import { inlineControl } from "./testing/control";
import { randomNetwork } from "./testing/networks";
import { runStudy } from "./testing/run-study";

function gridOf(side, demands, channels) {
  const random = new Random(1);
  const count = side * side;
  const links = [];
  for (let a = 0; a < count; a++)
    for (const b of [(a + 1) % side > 0 ? a + 1 : count, a + side])
      if (b < count)
        links.push({
          id: `L${links.length}`,
          a: `S${a}`,
          b: `S${b}`,
          lengthKm: 5 + random.below(20),
          channels,
        });
  return makeNetwork({
    sites: Array.from({ length: count }, (_, site) => ({ id: `S${site}` })),
    links,
    demands: Array.from({ length: demands }, (_, index) => {
      const a = random.below(count);
      return { id: `D${index}`, a: `S${a}`, b: `S${(a + 1 + random.below(count - 1)) % count}`, gbps: 100 };
    }),
  });
}

const CROWDED = gridOf(24, 300, 2);

test("a step that an answer needs outlasts Stop by its work, and no longer", () => {
  const step = new Budget(inlineControl({ polls: 0 })).atLeast(1_000_000);
  expect(step.spend(900_000)).toBe(true);
  expect(() => step.require(200_000)).toThrow(OutOfTime);
});

test("on a large network, what is blocked for lack of spectrum is proven to be", async () => {
  const { plan, bound, details, problemsOf } = await runStudy("rwa", CROWDED, { polls: 200 });
  expect(bound).toBeLessThan(details.circuitsAsked);
  expect(new Set(plan.blocked.map(({ reason }) => reason))).toEqual(new Set(["no-spectrum"]));
  const dropOne = ({ plan }) => {
    const { demand } = plan.lightpaths.pop();
    plan.blocked.push({ demand, circuits: 1, reason: "no-spectrum" });
  };
  expect(problemsOf(dropOne).join()).toMatch(/a channel is free along a whole route/);
  expect(problemsOf((result) => result.bound--).join()).toMatch(/link prices prove only/);
});

test("demands whose routes there was no time to seek stay in the bound, and the result says so", async () => {
  const tangled = randomNetwork(1, { sites: 1500, links: 6500, demands: 1300, maxCircuits: 1 });
  const { status, bound, plan, details, view } = await runStudy("rwa", tangled, { polls: 0 });
  expect([status, bound]).toEqual(["feasible", details.circuitsAsked]);
  expect(details.circuitsGranted).toBeGreaterThan(0);
  expect(plan.blocked.filter(({ reason }) => reason === "not-placed")).toHaveLength(
    details.circuitsUnsearched,
  );
  expect(view.notes.join()).toMatch(/ended before routes were sought/);
});

test("restoration on a large network agrees with the naive replay", async () => {
  const { details } = await runStudy("failures", CROWDED, { polls: 0, recovery: "restore" });
  expect(details.failures[0].lostGbps + details.failures[0].restoredGbps).toBe(200);
});

test("growth on a large network blocks only what has no free channel", async () => {
  const { objective, details } = await runStudy("growth", gridOf(24, 200, 2), { polls: 0 });
  expect(objective).toBe(0);
  expect(details.blocking.length).toBeGreaterThan(20);
});

test.each(["shared-path", "dedicated"])(
  "%s protection says when it had no time for a first design",
  async (scheme) => {
    const { status, plan, view, problemsOf } = await runStudy("protection", gridOf(24, 5000), {
      polls: 0,
      scheme,
    });
    expect([status, plan]).toEqual(["unknown", null]);
    expect(view.sentence).toMatch(/before a first design was complete\. Give it more time/);
    expect(problemsOf(({ details }) => delete details.outOfTime)).not.toEqual([]);
  },
);

test.each([
  ["protection", {}, /too large for a protection design/],
  ["rsa", {}, /too large for a flex-grid plan/],
  ["rwa", { method: "cg" }, /would have more than/],
])("%s declines with the reason", async (study, request, reason) => {
  const network = study === "rwa" ? CROWDED : gridOf(60, 2500);
  await expect(runStudy(study, network, { polls: 0, ...request })).rejects.toThrow(reason);
});
