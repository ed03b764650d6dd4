import { describe, expect, test } from "vitest";
import { InputError } from "../../model/errors";
import { makeNetwork } from "../../model/network";
import { networkOf, randomNetwork } from "../testing/networks";
import { FEWEST, plan } from "./testing/run";

const reasons = ({ blocked }) => blocked.map(({ demand, reason }) => `${demand} ${reason}`);
const routes = ({ lightpaths }) => lightpaths.map(({ links }) => links.join(" "));

describe.each([{}, FEWEST])("with options %j", (options) => {
  test.each([
    ["an empty network", makeNetwork()],
    ["one site", makeNetwork({ sites: [{ id: "A" }] })],
    ["no demands", networkOf(["AB"])],
    ["a demand of nothing", networkOf(["AB"], [["AB", { gbps: 0 }]])],
  ])("%s gives an empty plan", async (_, network) => {
    expect(await plan(network, options)).toMatchObject({
      status: "optimal",
      objective: 0,
      bound: 0,
      lightpaths: [],
      blocked: [],
    });
  });

  test("a demand between islands is blocked and the rest planned", async () => {
    const result = await plan(networkOf(["AB", "CD", ["BC", { candidate: true }]], ["AD", "AB"]), options);
    expect([result.status, reasons(result), routes(result)]).toEqual(["optimal", ["D0 no-route"], ["L0"]]);
  });

  test("with no links everything is blocked", async () => {
    expect(reasons(await plan(networkOf([], ["AB"]), options))).toEqual(["D0 no-route"]);
  });

  test("a one-way link carries one-way circuits, in its own direction only", async () => {
    const network = networkOf(
      [["AB", { oneWay: true }]],
      ["AB", ["AB", { oneWay: true }], ["BA", { oneWay: true }]],
    );
    expect(reasons(await plan(network, options))).toEqual(["D0 no-route", "D2 no-route"]);
  });

  test("a bow-tie serves a link-disjoint demand but not a site-disjoint one", async () => {
    const links = ["AB", "BX", "AX", "XC", "CD", "XD"];
    const result = await plan(
      networkOf(links, [
        ["AD", { protection: "site" }],
        ["AD", { protection: "link" }],
      ]),
      options,
    );
    expect(reasons(result)).toEqual(["D0 no-disjoint-route"]);
    expect(result.lightpaths.map(({ role }) => role)).toEqual(["working", "protection"]);
  });

  test("on a tree the protected demand is blocked and the rest planned", async () => {
    const result = await plan(networkOf(["AB", "BC", "BD"], [["AC", { protection: "link" }], "CD"]), options);
    expect([reasons(result), routes(result)]).toEqual([["D0 no-disjoint-route"], ["L1 L2"]]);
  });

  test.each([
    ["no group", [], []],
    ["one group", [{ links: ["L0", "L1"] }], ["D0 no-disjoint-route"]],
    ["a group with the demand's own end", [{ links: ["L0", "L1"], sites: ["A"] }], []],
  ])("two parallel links sharing %s", async (_, groups, expected) => {
    expect(
      reasons(await plan(networkOf(["AB", "AB"], [["AB", { protection: "risk" }]], groups), options)),
    ).toEqual(expected);
  });

  test.each(["link", "site", "risk"])(
    "a %s-disjoint pair is found where the shortest route has no partner",
    async (protection) => {
      const links = ["AB", "BC", "CD", "AC", "BD"].map((ends, index) => [
        ends,
        { lengthKm: [1, 1, 1, 5, 6][index] },
      ]);
      expect(routes(await plan(networkOf(links, [["AD", { protection }]]), options))).toEqual([
        "L3 L2",
        "L0 L4",
      ]);
    },
  );

  test("Stop at any moment leaves a valid plan, and more work a better bound", async () => {
    const shape = {
      sites: 20,
      links: 36,
      demands: 80,
      maxCircuits: 4,
      oneWayDemandShare: 0.3,
      riskGroups: 5,
    };
    const network = randomNetwork(3, {
      ...shape,
      protection: ["none", "site", "risk"],
      channels: options === FEWEST ? [30, 40, 70] : [8, 12, 40],
    });
    const bounds = [];
    for (const polls of [0, 1, 2, 3, 5, 8, 13, 30, 60, 120, 250])
      bounds.push((await plan(network, options, polls)).bound);
    expect(options === FEWEST ? bounds.at(-1) - bounds[0] : bounds[0] - bounds.at(-1)).toBeGreaterThan(0);
  });

  test("the same seed and work give the same plan, and progress ends at the result", async () => {
    const network = randomNetwork(5, {
      sites: 15,
      links: 28,
      demands: 70,
      maxCircuits: 3,
      channels: [options === FEWEST ? 90 : 10],
    });
    const [first, second] = [await plan(network, options), await plan(network, options)];
    expect(second.solution).toEqual(first.solution);
    expect(first.reports.at(-1)).toMatchObject({ objective: first.objective, bound: first.bound });
    const objectives = first.reports.flatMap(({ objective }) => objective ?? []);
    expect(objectives).toEqual(objectives.toSorted((a, b) => (options === FEWEST ? b - a : a - b)));
    expect(new Set(objectives).size).toBeGreaterThan(1);
  });
});

describe("most traffic", () => {
  test("opposite one-way circuits share a channel, which a duplex circuit takes whole", async () => {
    const result = await plan(networkOf(["AB"], [["AB", { oneWay: true }], ["BA", { oneWay: true }], "AB"]), {
      channels: 1,
    });
    expect([result.status, result.channels, reasons(result)]).toEqual(["optimal", 1, ["D2 no-spectrum"]]);
  });

  test("takes the route of fewest kilometres, on the lowest channels", async () => {
    const links = [
      ["AC", { lengthKm: 500 }],
      ["AB", { lengthKm: 100 }],
      ["BC", { lengthKm: 100 }],
    ];
    const { lightpaths } = await plan(networkOf(links, [["CA", { gbps: 150 }]]));
    expect(lightpaths).toEqual(
      [0, 1].map((n) => ({ demand: "D0", circuit: n, role: "working", links: ["L2", "L1"], channel: n })),
    );
  });

  test("billions of circuits fill the links and name the bottleneck", async () => {
    const result = await plan(
      networkOf(["AB", "AB", ["BC", { channels: 40 }], ["BC", { channels: 40 }]], [["AC", { gbps: 5e11 }]]),
    );
    expect(result).toMatchObject({ status: "optimal", objective: 80, blocked: [{ circuits: 5e9 - 80 }] });
    expect(result.blocked[0].detail).toBe("No route to C has room: B – C (L2) and B – C (L3) are full");
  });

  test("channel continuity can keep the result below the bound", async () => {
    const result = await plan(networkOf(["XA", "XB", "XC"], ["AB", "BC", "CA"]), { channels: 2 });
    expect(result).toMatchObject({ status: "feasible", objective: 2, bound: 3 });
    expect(result.view.sentence).toBe("2 of 3 circuits fit; no plan can carry more than 3.");
  });
});

describe("fewest channels", () => {
  test("links that state no channels get as many as needed", async () => {
    const result = await plan(networkOf(["AB", "BC", "CA"], [["AB", { gbps: 50_000 }]]), FEWEST);
    expect(result).toMatchObject({ status: "optimal", objective: 250, defaultChannels: 250 });
    expect(result.view.notes.join()).toContain("as many as needed: 250");
  });

  test("too few channels are proven infeasible, with the number needed and a partial plan", async () => {
    const result = await plan(networkOf(["AB", "BC", "CA"], [["AB", { gbps: 1100 }]]), {
      ...FEWEST,
      channels: 4,
    });
    expect(result).toMatchObject({
      status: "infeasible",
      bound: 6,
      blocked: [{ circuits: 3, reason: "no-spectrum" }],
    });
    expect(result.view.sentence).toBe(
      "The circuits do not all fit in 4 channels: some link needs at least 6 channels. This plan carries 8 of 11 circuits.",
    );
  });

  test("one thin link among unlimited ones is proven too thin, wherever the search stops", async () => {
    const network = networkOf(
      ["AB", ["BC", { channels: 10 }], "CD", "DE"],
      [
        ["AE", { gbps: 5000 }],
        ["CE", { gbps: 9000 }],
      ],
    );
    for (const polls of [0, 1, 2, 3, 5, 8, 13])
      expect((await plan(network, FEWEST, polls)).bound).toBeLessThanOrEqual(280);
    expect(await plan(network, FEWEST)).toMatchObject({
      status: "infeasible",
      details: { circuitsGranted: 100 },
    });
  });

  test("a misfit that the bound cannot prove is unknown", async () => {
    const result = await plan(networkOf(["XA", "XB", "XC"], ["AB", "BC", "CA"]), { ...FEWEST, channels: 2 });
    expect(result).toMatchObject({ status: "unknown", bound: 2, details: { circuitsGranted: 2 } });
  });

  test("a demand behind a link without channels is infeasible", async () => {
    const result = await plan(networkOf(["AB", ["BC", { channels: 0 }]], ["AB", "AC"]), FEWEST);
    expect([result.status, reasons(result)]).toEqual(["infeasible", ["D1 no-spectrum"]]);
    expect(result.view.sentence).toBe(
      "The circuits do not all fit in the installed channels. This plan carries 1 of 2 circuits.",
    );
  });

  test.each([5e11, 2e7, 1e300])("%d Gb/s is refused with a remedy", async (gbps) => {
    const planning = plan(networkOf(["AB"], [["AB", { gbps }]]), FEWEST);
    await expect(planning).rejects.toThrow(InputError);
    await expect(planning).rejects.toThrow(/traffic unit/);
  });
});
