import { describe, expect, test } from "vitest";
import { networkOf } from "../../testing/networks";
import { FEWEST, inputOf } from "../testing/run";
import { checkRwa } from "./check";

const lightpath = (demand, links, channel, role = "working", circuit = 0) => ({
  demand,
  circuit,
  role,
  links: links.split(" "),
  channel,
});
const problemsOf = ({ network, options, solution }) =>
  checkRwa(inputOf(network, options), solution).problems.join("\n");

/** A bow-tie A–X–D with a spur D–E of one channel, and an island Z. Written by hand, so no solver is trusted. */
function crowded() {
  const links = [
    "AB",
    "BX",
    "AX",
    "XC",
    "CD",
    "XD",
    ["DE", { channels: 1 }],
    ["AE", { candidate: true }],
    ["BC", { oneWay: true }],
  ];
  const demands = [
    ["AD", { protection: "risk" }],
    ["DE", { gbps: 200 }],
    "AZ",
    ["AD", { protection: "site" }],
    ["XA", { oneWay: true }],
  ];
  const plan = {
    lightpaths: [
      lightpath("D0", "L2 L5", 0),
      lightpath("D0", "L0 L1 L3 L4", 1, "protection"),
      lightpath("D1", "L6", 0),
      lightpath("D4", "L2", 1),
    ],
    blocked: [
      { demand: "D1", circuits: 1, reason: "no-spectrum" },
      { demand: "D2", circuits: 1, reason: "no-route" },
      { demand: "D3", circuits: 1, reason: "no-disjoint-route" },
    ],
  };
  const details = {
    circuitsAsked: 6,
    circuitsGranted: 3,
    channelsUsed: 2,
    linkPrices: [{ link: "L6", ab: 0.5, ba: 0.5 }],
  };
  const solution = { status: "optimal", objective: 3, bound: 3, plan, details };
  return { network: networkOf(links, demands), options: {}, solution, ...plan };
}

describe("most traffic", () => {
  test("accepts the sound result", () => expect(problemsOf(crowded())).toBe(""));

  test.each([
    ["no plan", (c) => (c.solution.plan = null), /^plan/],
    ["a fractional channel", (c) => (c.lightpaths[0].channel = 0.5), /lightpaths.0.channel/],
    ["an unknown demand", (c) => (c.lightpaths[2].demand = "D9"), /no such demand/],
    ["an unknown link", (c) => (c.lightpaths[2].links = ["L99"]), /no built link L99/],
    ["a candidate link", (c) => (c.lightpaths[0].links = ["L7", "L6"]), /no built link L7/],
    ["a reversed route", (c) => c.lightpaths[0].links.reverse(), /does not lead on/],
    ["a short route", (c) => c.lightpaths[0].links.pop(), /does not end at/],
    ["a loop", (c) => (c.lightpaths[3].links = ["L3", "L4", "L5", "L2"]), /visits site X twice/],
    [
      "duplex on a one-way link",
      (c) => (c.lightpaths[1].links = ["L0", "L8", "L4"]),
      /cannot use the one-way/,
    ],
    [
      "going against a one-way link",
      (c) => (c.lightpaths[3].links = ["L3", "L8", "L0"]),
      /L8 does not lead on/,
    ],
    ["a channel that the link lacks", (c) => (c.lightpaths[2].channel = 1), /does not offer channel 1/],
    ["a channel above the override", (c) => (c.options.channels = 1), /does not offer channel 1/],
    ["a clash with a duplex lightpath's way back", (c) => (c.lightpaths[3].channel = 0), /already taken/],
    ["a missing protection lightpath", (c) => c.lightpaths.splice(1, 1), /0 protection/],
    [
      "needless protection",
      (c) => c.lightpaths.push(lightpath("D4", "L1 L0", 0, "protection")),
      /not 1 and 0/,
    ],
    ["a circuit number too high", (c) => (c.lightpaths[2].circuit = 9), /beyond the circuits asked/],
    ["a shared link", (c) => (c.lightpaths[1].links = ["L0", "L1", "L5"]), /depend on link L5/],
    ["a shared site", (c) => (c.network.demands[0].protection = "site"), /depend on site X/],
    [
      "a shared duct",
      (c) => c.network.riskGroups.push({ id: "R", links: ["L0", "L5"], sites: [] }),
      /risk group R/,
    ],
    [
      "a group's link and its site",
      (c) => c.network.riskGroups.push({ id: "R", links: ["L2"], sites: ["C"] }),
      /risk group R/,
    ],
    ["a circuit neither carried nor blocked", (c) => c.blocked.shift(), /asks for 2 circuits/],
    ["a false no-route", (c) => (c.blocked[0].reason = "no-route"), /a route joins/],
    ["a false no-disjoint-route", (c) => (c.network.demands[3].protection = "link"), /routes it needs exist/],
    [
      "a false no-disjoint-route for risks",
      (c) => (c.network.demands[3].protection = "risk"),
      /routes it needs exist/,
    ],
    ["no-spectrum for an island", (c) => (c.blocked[1].reason = "no-spectrum"), /lacks routes/],
    ["no-spectrum for a missing pair", (c) => (c.blocked[2].reason = "no-spectrum"), /lacks routes/],
    ["no-spectrum beside a free channel", (c) => (c.network.links[6].channels = 2), /a channel is free/],
    ["a wrong objective", (c) => c.solution.objective++, /objective is given as 4/],
    ["wrong details", (c) => c.solution.details.channelsUsed++, /channels used is given as 3/],
    ["an invented channel count", (c) => (c.solution.plan.channels = 500), /channel count/],
    ["a bound without its prices", (c) => (c.solution.details.linkPrices = []), /prove only 4/],
    ["a negative price", (c) => (c.solution.details.linkPrices[0].ab = -1), /not negative/],
    ["optimal short of the bound", (c) => c.solution.bound++, /status "optimal"/],
  ])("rejects %s", (_, corrupt, problem) => {
    const result = crowded();
    corrupt(result);
    expect(problemsOf(result)).toMatch(problem);
  });
});

describe("fewest channels", () => {
  function twoOnOneLink() {
    const plan = {
      lightpaths: [lightpath("D0", "L0", 0), lightpath("D0", "L0", 1, "working", 1)],
      blocked: [],
    };
    const details = {
      circuitsAsked: 2,
      circuitsGranted: 2,
      channelsUsed: 2,
      linkPrices: [{ link: "L0", ab: 1, ba: 0 }],
    };
    const solution = { status: "optimal", objective: 2, bound: 2, plan, details };
    return { network: networkOf(["AB"], [["AB", { gbps: 200 }]]), options: FEWEST, solution };
  }

  test("accepts the sound result", () => expect(problemsOf(twoOnOneLink())).toBe(""));

  test.each([
    ["an inflated bound", (c) => (c.solution.bound = 3), /do not prove the bound of 3/],
    [
      "a bound that ignores a second route",
      (c) => c.network.links.push({ id: "L1", a: "A", b: "B" }),
      /do not prove/,
    ],
    ["optimal above the bound", (c) => (c.solution.bound = 1), /status "optimal"/],
    ["an unproven infeasible", (c) => (c.solution.status = "infeasible"), /status "infeasible"/],
    [
      "optimal with circuits left out",
      (c) => {
        c.network.links[0].channels = 2;
        c.network.demands[0].gbps = 300;
        c.solution.plan.blocked.push({ demand: "D0", circuits: 1, reason: "no-spectrum" });
      },
      /status "optimal"/,
    ],
  ])("rejects %s", (_, corrupt, problem) => {
    const result = twoOnOneLink();
    corrupt(result);
    expect(problemsOf(result)).toMatch(problem);
  });
});
