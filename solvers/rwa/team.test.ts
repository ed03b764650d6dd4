import { expect, test } from "vitest";
import { inlineControl } from "../testing/control";
import { rwaEngine } from "./engine";
import { FEWEST, inputOf } from "./testing/run";
import { torus } from "./testing/torus";

const network = torus(8, 1500);

test.each([
  [{ channels: 26 }, 1],
  [FEWEST, -1],
])("for %j, an assistant's better plan is taken and passes the check", async (options, sign) => {
  const input = inputOf(network, options);
  const control = inlineControl();
  const findings = [];
  let asked = false;
  const solution = await rwaEngine.solve(input, {
    ...control,
    // The solver's own thread gives up as soon as it has asked for help.
    shouldStop: () => asked,
    assistants: 1,
    async assist(task, payload) {
      asked = true;
      const cells = payload.cells.slice();
      findings.push(await rwaEngine.tasks[task]({ ...payload, cells }, inlineControl({ polls: 250 })));
      return structuredClone(findings[0]);
    },
  });
  expect(rwaEngine.check(input, solution).problems).toEqual([]);
  const own = control.reports.findLast(({ phase }) => phase !== "Done").objective;
  expect(sign * (findings[0].objective - own)).toBeGreaterThan(0);
  expect(sign * (solution.objective - findings[0].objective)).toBeGreaterThanOrEqual(0);
});
