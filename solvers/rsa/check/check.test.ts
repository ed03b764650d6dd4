import { beforeAll, expect, test } from "vitest";
import { networkOf } from "../../testing/networks";
import { equipped, plan } from "../testing/run";
import { checkRsa } from "./check";

const km = (ends, lengthKm) => [ends, { lengthKm }];
const network = equipped(
  networkOf(
    [km("AB", 90), km("BC", 90), km("CA", 150), km("CD", 250), km("DE", 900)],
    [
      ["AB", { gbps: 900 }],
      ["BC", { protection: "link" }],
      "BD",
      "DE",
      ["CD", { pinned: [{ circuit: 0, role: "working", links: ["L3"], channel: 0 }] }],
    ],
  ),
  ["B", "C"],
);
let good;
beforeAll(async () => {
  good = await plan(network, { objective: "least-spectrum" });
});

const carriersOf = (solution, id) => solution.plan.flex.carriers.filter(({ demand }) => demand === id);
const segmentOf = (solution, id) => carriersOf(solution, id)[0].segments[0];
const demandOf = (input, index) => input.network.demands[index];

test.each([
  ["both take slot", (s) => (carriersOf(s, "D0")[1].segments = carriersOf(s, "D0")[0].segments)],
  ["does not offer slot", (s) => (segmentOf(s, "D0").firstSlot = 383)],
  ["there is no slot", (s) => (segmentOf(s, "D0").firstSlot = -1)],
  ["slots, not 1", (s) => (segmentOf(s, "D0").slots = 1)],
  ["there is no mode", (s) => (segmentOf(s, "D0").mode = "other")],
  ["more than the rate", (s) => (carriersOf(s, "D2")[0].gbps = 150)],
  ["reaches 100 km", (s) => (carriersOf(s, "D2")[0].segments[1].mode = "near")],
  ["does not lead on", (s) => (segmentOf(s, "D0").links = ["L3"])],
  ["no regenerator may stand", (_, input) => input.network.sheetRows.pop()],
  ["more regenerators than it needs", (s) => (s.details.regeneratorNeeds = [])],
  ["can do with fewer", (s) => s.details.regeneratorNeeds[0].regenerators++],
  ["both routes depend", (s) => (carriersOf(s, "D1")[1].segments = carriersOf(s, "D1")[0].segments)],
  ["0 protection", (s) => (carriersOf(s, "D1")[1].carrier = 7)],
  ["differ in traffic", (s) => (carriersOf(s, "D1")[1].gbps = 50)],
  ["latency limit", (_, input) => (demandOf(input, 2).maxLatencyMs = 0.1)],
  ["must avoid", (_, input) => (demandOf(input, 2).avoidLinks = ["L3"])],
  ["does not pass", (_, input) => (demandOf(input, 2).viaSites = ["E"])],
  ["one-way link", (_, input) => (input.network.links[3].oneWay = true)],
  ["is not kept", (_, input) => (demandOf(input, 4).pinned[0].channel = 1)],
  ["more traffic on its carriers", (_, input) => (demandOf(input, 0).gbps = 800)],
  ["are blocked", (s) => (s.plan.blocked = [])],
  ["a route joins", (s) => (s.plan.blocked[0].reason = "no-route")],
  ["a mode reaches", (_, input) => (input.network.links[4].lengthKm = 100)],
  ["The objective is", (s) => s.objective--],
  ["The cost is", (s) => s.details.cost--],
  ["prove a bound", (s) => (s.details.proof = null)],
  ["prove a bound", (s) => (s.bound += 3)],
  ["negative", (s) => s.details.proof.slotPrices.push({ link: "L4", ab: -1, ba: 0 })],
  ["does not meet its bound", (s) => Object.assign(s, { status: "optimal", bound: 1 })],
  ["do not prove it", (s) => (s.status = "infeasible")],
])("rejects: %s", (problem, corrupt) => {
  const { input, solution } = structuredClone({ input: good.input, solution: good.solution });
  corrupt(solution, input);
  expect(checkRsa(input, solution).problems.join("\n")).toContain(problem);
});
