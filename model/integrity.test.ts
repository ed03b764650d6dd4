import { expect, test } from "vitest";
import { describeProblem } from "./errors";
import { integrityProblems } from "./integrity";
import { makeNetwork } from "./network";

const sites = [{ id: "A" }, { id: "B" }];
const link = { id: "L", a: "A", b: "B" };
const problemsOf = (parts) => integrityProblems(makeNetwork({ sites, ...parts })).map(describeProblem);

test("parallel links, and one id in two lists, are sound", () => {
  expect(problemsOf({ links: [link, { ...link, id: "A" }], demands: [{ ...link, gbps: 1 }] })).toEqual([]);
});

test.each([
  [{ links: [link, link] }, "link L: this id is used twice"],
  [{ sites: [{ id: "A", lon: 0 }] }, "site A: give both longitude and latitude"],
  [{ sites: [{ id: "A", y: 0 }] }, "site A: give both x and y"],
  [{ links: [{ ...link, a: "Z" }] }, 'link L: there is no site "Z"'],
  [{ demands: [{ id: "D", a: "A", b: "Z", gbps: 1 }] }, 'demand D: there is no site "Z"'],
  [{ links: [{ ...link, b: "A" }] }, 'link L: both ends are "A"'],
  [{ riskGroups: [{ id: "R", links: ["A"] }] }, 'risk group R: there is no link "A"'],
  [{ riskGroups: [{ id: "R", sites: ["A", "A"] }] }, "risk group R: a site is listed twice"],
])("finds problem %#", (parts, problem) => {
  expect(problemsOf(parts)).toEqual([expect.stringContaining(problem)]);
});
