/** SNDlib's polska under the scenarios of both flow-thinning papers; the values are optima over listed states. */
import { expect, test } from "vitest";
import { inlineControl } from "../../testing/control";
import { sndlibProblem } from "../testing/cases";
import { designCost, designFaults } from "../testing/oracle";
import { solveCompactFree, solveCompactPolytope } from ".";

const polska = (scenario) => sndlibProblem(process.env.SPANWISE_DATA, "polska", scenario);
const run = (solver, problem, shape) => solver({ problem, method: "auto", seed: 1, shape }, inlineControl());

test("the compact program on single-link states costs what path generation does", async () => {
  const problem = polska("SL");
  const { design } = await run(solveCompactFree, problem);
  expect(designFaults(problem, design)).toEqual([]);
  expect(designCost(problem, design)).toBeCloseTo(40236.05, 2);
}, 120_000);

async function reproduces(availabilities, owedDrop, optimum) {
  const levels = availabilities.map((availability) => ({ availability, count: 1, owedDrop }));
  const problem = { ...polska("none"), maxHops: 5, polytope: { levels } };
  const { design } = await run(solveCompactPolytope, problem, {
    form: "affine",
    structure: "general",
    range: "path",
  });
  expect(designCost(problem, design)).toBeCloseTo(optimum, 2);
}

test.runIf(process.env.SPANWISE_SLOW === "1").each([
  [[0.5], 0, 40293.226],
  [[0.5, 0.75], 0, 49268.888],
  [[0.5, 0.75], 0.1, 40793.114],
  [[0.5, 0.75, 0.9], 0, 53381.348],
  [[0.5, 0.75, 0.9], 0.1, 41943.16],
])("affine rules on a path's links over levels %j, owing %d less for each, cost %d", reproduces, 300_000);
