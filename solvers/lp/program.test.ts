import { expect, test } from "vitest";
import { Random } from "../random";
import { inlineControl } from "../testing/control";
import { withProgram } from "./program";

test("solves, gives duals, and solves again with a further column", () =>
  withProgram("maximize", (program) => {
    program.addRows([{ upper: 4 }, { upper: 6 }]);
    program.addColumns([
      { cost: 3, indices: [0, 1], values: [1, 1] },
      { cost: 5, indices: [0, 1], values: [1, 3] },
    ]);
    expect(program.solve(inlineControl())).toBe("optimal");
    expect(program.solution()).toEqual({
      objective: 14,
      values: Float64Array.of(3, 1),
      duals: Float64Array.of(2, 1),
    });

    expect(program.addColumns([{ cost: 10, indices: [0], values: [1] }])).toBe(2);
    program.solve(inlineControl());
    expect(program.solution().objective).toBe(40);
  }));

test("keeps integer columns whole, and follows changed bounds", () =>
  withProgram("minimize", (program) => {
    program.addColumns([{ cost: 1, integer: true }]);
    const row = program.addRows([{ lower: 5, indices: [0], values: [2] }]);
    program.startFrom(Float64Array.of(7));
    expect(program.solve(inlineControl())).toBe("optimal");
    expect([program.solution().objective, program.integerBound()]).toEqual([3, 3]);

    program.setRowBounds(row, 9, Infinity);
    program.setColumnBounds(0, 0, 4);
    expect(program.solve(inlineControl())).toBe("infeasible");
    expect(program.solution()).toBeNull();
  }));

test.each([false, true])("Stop interrupts a solve under way, which can then go on (integer: %s)", (integer) =>
  withProgram("maximize", (program) => {
    const random = new Random(1);
    const indices = [...Array(integer ? 5 : 80).keys()];
    program.addRows(indices.map(() => ({ upper: 4 })));
    program.addColumns(
      Array.from({ length: integer ? 20 : 200 }, () => ({
        cost: 1 + random.next(),
        upper: 1,
        integer,
        indices,
        values: indices.map(() => random.next()),
      })),
    );
    expect(program.solve(inlineControl({ polls: 2 }))).toBe("stopped");
    expect(program.solve(inlineControl())).toBe("optimal");
  }),
);

test("frees the model when its user throws", async () => {
  let kept;
  const failing = withProgram("minimize", (program) => {
    kept = program;
    throw new Error("Broken");
  });
  await expect(failing).rejects.toThrow("Broken");
  expect(() => kept.addRows([{ upper: 1 }])).toThrow(/after disposal/);
});
