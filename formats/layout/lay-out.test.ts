import { expect, test } from "vitest";
import { boundsOf } from "./graph";
import { layOut } from "./lay-out";

function grid(side, first = 0) {
  return Array.from({ length: side * side }, (_, node) => {
    const [row, column] = [Math.floor(node / side), node % side];
    const around = [
      column > 0 && node - 1,
      column < side - 1 && node + 1,
      row > 0 && node - side,
      row < side - 1 && node + side,
    ];
    return around.filter((next) => next !== false).map((next) => next + first);
  });
}

test.each([5, 25])("a grid of side %i comes out unfolded, the same each time", (side) => {
  const points = layOut(grid(side));
  const turns = new Set();
  for (let node = 0; node < side * (side - 1); node++) {
    if (node % side === side - 1) continue;
    const [[x, y], right, below] = [points[node], points[node + 1], points[node + side]];
    turns.add(Math.sign((right[0] - x) * (below[1] - y) - (right[1] - y) * (below[0] - x)));
  }
  expect([...turns].map(Math.abs)).toEqual([1]);
  expect(layOut(grid(side))).toEqual(points);
});

test("disconnected parts do not overlap", () => {
  const points = layOut([...grid(3), ...grid(4, 9), [], []]);
  const boxes = [
    [0, 9],
    [9, 25],
    [25, 26],
    [26, 27],
  ].map((range) => boundsOf(points.slice(...range)));
  const before = (p, q) => p.left + p.width < q.left || p.bottom + p.height < q.bottom;
  boxes.forEach((p, index) =>
    boxes.slice(0, index).forEach((q) => expect(before(p, q) || before(q, p)).toBe(true)),
  );
});
