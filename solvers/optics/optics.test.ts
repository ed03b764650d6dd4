import { expect, test } from "vitest";
import { removeSheetRows } from "../../model/edits/sheets";
import { shownRows } from "../../model/sheet";
import { LINE_SHEET } from "../../model/equipment";
import { Random } from "../random";
import { networkOf } from "../testing/networks";
import { arrivals, circuitProblems, segmentProblems } from "./check";
import { reachOf } from "./library";
import { Optics } from "./quality";
import { withSheets } from "./testing";

const oneLink = (fields, sheets = {}) => withSheets(networkOf([["AB", fields]]), sheets);
const spansOf = (network) => new Optics(network).line("L0").spans;
const lossesOf = (network) => spansOf(network).map(({ lossDb }) => Number(lossDb.toFixed(6)));

test("OSNR is 58 dB plus the power, less the loss, the noise figure and the number of amplifiers", () => {
  const optics = new Optics(
    oneLink(
      { lengthKm: 720 },
      {
        amplifiers: [{ name: "Flat", noiseFigureDb: 5 }],
        "line-system": [{ launchDbm: 1, roadmLossDb: 17, addDropOsnrDb: 100 }],
        "transceiver-modes": [{ name: "M", osnrDb: 12, txOsnrDb: 100 }],
      },
    ),
  );
  // A booster and nine spans, each of 17 dB.
  const quality = optics.quality(["L0"], optics.flexSignal("M"));
  expect(quality.osnrDb).toBeCloseTo(57.95 + 1 - 17 - 5 - 10, 1);
  expect(quality.marginDb).toBeCloseTo(quality.gsnrDb - 14, 9);
  expect(quality.dispersionPsPerNm).toBeCloseTo(720 * 16.7, 6);
});

test("interference agrees with a sum over the neighbours, one by one", () => {
  const optics = new Optics(
    oneLink(
      { lengthKm: 100, channels: 81 },
      { "line-system": [{ connectorLossDb: 0 }], "transceiver-modes": [{ name: "M", osnrDb: 12 }] },
    ),
  );
  const [beta2, gamma, baud, asymptoticM] = [21.3e-27, 1.27e-3, 32e9, 21_715];
  const spread = (hz) => Math.asinh(Math.PI ** 2 * asymptoticM * beta2 * baud * hz);
  let sum = spread(baud / 2);
  for (let n = 1; n <= 40; n++) sum += 2 * (spread(n * 50e9 + baud / 2) - spread(n * 50e9 - baud / 2));
  const overSignal =
    ((8 / 27) * ((gamma * 0.99 * asymptoticM * 1e-3) / baud) ** 2 * sum) / (Math.PI * beta2 * asymptoticM);
  const { nonlinear } = optics.noise(optics.line("L0"), optics.flexSignal("M"));
  expect(Math.abs(10 * Math.log10(nonlinear / ((overSignal * 12.5e9) / baud)))).toBeLessThan(0.15);
});

test("amplifiers are placed on long links and in long spans only", () => {
  const lengths = (fields) => spansOf(oneLink(fields)).map(({ lengthKm }) => lengthKm);
  expect(lengths({ lengthKm: 120 })).toEqual([120]);
  expect(lengths({ lengthKm: 160 })).toEqual([80, 80]);
  expect(lengths({ lengthKm: 290, spans: [{ lengthKm: 110 }, { lengthKm: 180 }] })).toEqual([
    110, 60, 60, 60,
  ]);
  expect(lengths({ lengthKm: 150, spans: [{ lengthKm: 20 }, { lengthKm: 80 }] })).toEqual([30, 120]);
});

test("spliced spans share an amplifier, and a short span is padded", () => {
  const spans = [{ lengthKm: 30, spliced: true }, { lengthKm: 40 }, { lengthKm: 10 }];
  const gains = spansOf(oneLink({ lengthKm: 80, spans })).map(({ amplifier }) => amplifier?.gainDb);
  expect(gains).toEqual([undefined, 16, 10]);
});

test("stated losses replace the fibre's, and a span's row overrides its link's", () => {
  const stating = (...rows) =>
    lossesOf(oneLink({ lengthKm: 160 }, { "link-losses": rows.map((row) => ({ link: "L0", ...row })) }));
  expect(stating()).toEqual([17, 17]);
  expect(stating({ lossDbPerKm: 0.25 })).toEqual([21, 21]);
  expect(stating({ fibre: "NZDF" })).toEqual([18.6, 18.6]);
  expect(stating({ totalLossDb: 44 })).toEqual([22, 22]);
  expect(stating({ totalLossDb: 44 }, { span: 2, totalLossDb: 30 })).toEqual([22, 30]);
});

test("links with no length or no fibre set no limit, and the notes say so", () => {
  const network = networkOf(["AB", ["BC", { lengthKm: 9000, medium: "microwave" }]]);
  const { modes, notes } = reachOf(network, network.links);
  expect(modes.flatMap(({ strain }) => [...strain]).filter(Boolean)).toEqual([]);
  expect(notes.join()).toMatch(/1 link with no length \(A – B\).*1 link without fibre \(B – C\)/);
  expect(segmentProblems(network)(["L0", "L1"], modes.at(-1).name)).toBeNull();
});

test("a mode by plain reach ends exactly there", () => {
  const sheets = { "transceiver-modes": [{ name: "ZR", reachKm: 120 }] };
  const network = withSheets(
    networkOf([
      ["AB", { lengthKm: 120 }],
      ["BC", { lengthKm: 30 }],
    ]),
    sheets,
  );
  expect([...reachOf(network, network.links).modes[0].strain]).toEqual([1, 0.25]);
  expect(segmentProblems(network)(["L0"], "ZR")).toBeNull();
  expect(segmentProblems(network)(["L0", "L1"], "ZR")).toBe("ZR reaches 120 km, not 150.0 km");
  expect(segmentProblems(network)(["L0"], "Other")).toMatch(/no mode "Other"/);
});

test("regenerators stand anywhere, until sites are listed", () => {
  const allowed = (...sites) => {
    const network = oneLink({}, { "regenerator-sites": sites.map((site) => ({ site })) });
    return [...reachOf(network, network.links).mayRegenerate];
  };
  expect([allowed(), allowed("B"), allowed("deleted")]).toEqual([
    [1, 1],
    [0, 1],
    [0, 0],
  ]);
});

test.each([
  [{ "transceiver-modes": [{ name: "M" }] }, /Transceiver modes, row 1: fill in either/],
  [
    {
      "transceiver-modes": [
        { name: "M", osnrDb: 9 },
        { name: "M", osnrDb: 9 },
      ],
    },
    /row 2: the name "M"/,
  ],
  [{ "transceiver-modes": [{ name: "M", osnrDb: 9, gbaud: 64 }] }, /row 1: 64 GBd does not fit/],
  [{ amplifiers: [{ name: "A", minGainDb: 30 }] }, /Amplifiers, row 1: "Least gain"/],
  [{ amplifiers: [{ name: "A", namedOnly: true }] }, /Amplifiers, row 1: clear/],
  [{ "line-system": [{}, {}] }, /Line system, row 2: this table takes one row/],
  [{ "line-system": [{ spacingKm: 200 }] }, /Line system, row 1: "Amplifier spacing"/],
  [{ "link-losses": [{ link: "L0", span: 2 }] }, /Link losses, row 1: there is no span 2/],
  [{ "link-losses": [{ link: "L0", fibre: "SMF" }] }, /row 1: "SMF" is not a fibre type/],
  [{ "link-losses": [{ link: "L0", lossDbPerKm: 0.2, totalLossDb: 9 }] }, /row 1: .* not both/],
])("bad rows %# are named", (sheets, message) => {
  const network = oneLink({ lengthKm: 80 }, sheets);
  expect(() => reachOf(network, network.links)).toThrow(message);
});

test("a table that the planner has emptied is named", () => {
  const network = oneLink({ lengthKm: 80 });
  const ids = new Set(shownRows(network, LINE_SHEET).map(({ id }) => id));
  const sheetRows = removeSheetRows(network, LINE_SHEET, ids).change.sheetRows.put;
  expect(() => reachOf({ ...network, sheetRows }, network.links)).toThrow("Line system: the table is empty");
});

function randomChain(random) {
  const maybe = (value) => (random.next() < 0.4 ? value : undefined);
  const span = () => ({
    lengthKm: random.pick([0, 5, 40, 80, 120, 310]),
    fibreType: maybe(random.pick(["NZDF", "Pure silica", "Unlisted"])),
    lossDbPerKm: maybe(random.pick([0, 0.19, 0.35])),
    extraLossDb: maybe(random.below(4)),
    amplifierType: maybe(random.pick(["Low gain", "High gain", "Unlisted"])),
    spliced: maybe(true),
  });
  const links = ["AB", "BC", "CD", "DE"].map((ends) => [
    ends,
    {
      lengthKm: random.pick([undefined, 3, 80, 160, 333, 900]),
      channels: maybe(random.below(90)),
      spans: maybe(Array.from({ length: 1 + random.below(5) }, span)),
      attributes: maybe({ booster: "High gain" }),
    },
  ]);
  const loss = () => random.pick([{ totalLossDb: 30 }, { lossDbPerKm: 0.27 }, { fibre: "NZDF" }]);
  return withSheets(networkOf(links), {
    "line-system": [
      { launchDbm: random.below(7) - 3, ageingDb: random.below(3), addDropOsnrDb: random.pick([26, 38]) },
    ],
    "link-losses": [
      { link: "L1", ...loss() },
      { link: random.pick(["L1", "L2"]), span: 1, ...loss() },
    ],
  });
}

test("the planners' sums and the checkers' walk agree on random lines", () => {
  const verdicts = new Set();
  for (let seed = 1; seed <= 100; seed++) {
    const network = randomChain(new Random(seed));
    const [reach, optics] = [reachOf(network, network.links), new Optics(network)];
    const [problemOf, arrive] = [segmentProblems(network), arrivals(network, "flex")];
    for (const route of [[0], [1, 2], [0, 1, 2, 3]]) {
      const ids = route.map((link) => `L${link}`);
      const reaches = ({ strain }) => route.reduce((sum, link) => sum + strain[link], 0) <= 1;
      for (const mode of reach.modes) {
        const { gsnrDb } = optics.quality(ids, optics.flexSignal(mode.name));
        expect(arrive(ids, mode.name).gsnrDb, `seed ${seed}`).toBeCloseTo(gsnrDb, 6);
        expect(problemOf(ids, mode.name) === null, `seed ${seed}`).toBe(reaches(mode));
        verdicts.add(reaches(mode));
      }
      expect(circuitProblems(network)(ids) === null).toBe(reach.fixedGridModes.some(reaches));
    }
  }
  expect(verdicts.size).toBe(2);
});
