import { expect, test } from "vitest";
import { networkOf } from "../../testing/networks";
import { judgeHandEdit } from "./judge";

const LINKS = ["AB", "BC", ["CD", { channels: 2 }], "DA", ["AC", { lengthKm: 1000 }], "DE"];
const lightpath = (demand, links, channel, role = "working") => ({
  demand,
  circuit: 0,
  role,
  links,
  channel,
});
const site = (id) => ({ kind: "sites", id });
const link = (id) => ({ kind: "links", id });

function judge(fields, edit, further = []) {
  const network = networkOf(
    LINKS,
    [
      ["AC", fields],
      ["DC", { oneWay: true }],
    ],
    [{ links: ["L1", "L4"] }],
  );
  const plan = {
    lightpaths: [lightpath("D0", ["L0", "L1"], 0), lightpath("D1", ["L2"], 0), ...further],
    blocked: [],
  };
  return judgeHandEdit(
    { network, plan },
    { lightpath: { demand: "D0", circuit: 0, role: "working" }, waypoints: [], ...edit },
  );
}

test.each([[[site("D")]], [[link("L2")]], [[site("A"), link("L3"), site("C")]]])(
  "routes through %j on a free channel",
  (waypoints) => {
    expect(judge({}, { waypoints })).toEqual({
      lightpath: lightpath("D0", ["L3", "L2"], 1),
      freeChannels: [1],
      problems: [],
    });
  },
);

test("a one-way lightpath meets only those that run its way", () => {
  expect(judge({ oneWay: true }, { waypoints: [site("D")], channel: 0 }).problems).toHaveLength(1);
  expect(judge({ oneWay: true, a: "C", b: "A" }, { waypoints: [site("D")], channel: 0 }).problems).toEqual(
    [],
  );
});

test.each([
  [{}, { waypoints: [site("D")], channel: 0 }, /On C – D, channel 0 carries D → C/],
  [{}, { waypoints: [site("D")], channel: 2 }, /C – D has only 2 channels/],
  [{}, { waypoints: [site("E")] }, /No route passes these/],
  [{ maxLatencyMs: 1 }, { waypoints: [link("L4")] }, /takes 4.9 ms/],
  [{ avoidSites: ["D"] }, { waypoints: [site("D")] }, /must avoid D/],
  [{ viaLinks: ["L0"] }, { waypoints: [site("D")] }, /must pass A – B/],
])("refuses %j with %j", (fields, edit, message) => {
  expect(judge(fields, edit).problems).toEqual([expect.stringMatching(message)]);
});

test("keeps a protected circuit's two routes as far apart as its class requires", () => {
  const partner = [lightpath("D0", ["L4"], 5, "protection")];
  expect(judge({ protection: "link" }, {}, partner).problems).toEqual([]);
  expect(judge({ protection: "risk" }, {}, partner).problems).toEqual([
    expect.stringMatching(/risk group R0/),
  ]);
  expect(judge({ protection: "link" }, { waypoints: [link("L4")] }, partner).problems).toEqual([
    expect.stringMatching(/link A – C/),
  ]);
});
