import { expect, test } from "vitest";
import { makeNetwork } from "./network";
import { bandUses } from "./spectrum";

test("a one-way lightpath uses each link in the direction of travel, a duplex one in both", () => {
  const network = makeNetwork({
    sites: [{ id: "A" }, { id: "B" }, { id: "C" }],
    links: [
      { id: "AB", a: "A", b: "B" },
      { id: "CB", a: "C", b: "B" },
    ],
    demands: [
      { id: "there", a: "A", b: "C", gbps: 100, oneWay: true },
      { id: "duplex", a: "B", b: "C", gbps: 100 },
    ],
  });
  const uses = bandUses(network, {
    lightpaths: [
      { demand: "there", circuit: 0, role: "working", links: ["AB", "CB"], channel: 0 },
      { demand: "duplex", circuit: 0, role: "working", links: ["CB"], channel: 1 },
    ],
  });
  expect(uses.get("AB").map((use) => use.direction)).toEqual(["forward"]);
  expect(uses.get("CB").map((use) => use.direction)).toEqual(["backward", "both"]);
});
