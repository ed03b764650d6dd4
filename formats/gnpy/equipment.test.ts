import { expect, test } from "vitest";
import { makeNetwork } from "../../model/network";
import { makeRows } from "../../model/sheet";
import { importNetwork } from "../import";
import { file, importOne, refusal } from "../testing/files";

const gains = { gain_min: 12, gain_flatmax: 22 };
const AMPLIFIER = {
  type_variety: "line",
  type_def: "variable_gain",
  ...gains,
  nf_min: 5,
  nf_max: 9,
  allowed_for_design: true,
};
const MODE = {
  format: "fast",
  baud_rate: 64e9,
  bit_rate: 4e11,
  min_spacing: 75e9,
  OSNR: 23,
  cost: 3,
  penalties: [],
};
const LIBRARY = {
  Edfa: [
    { ...AMPLIFIER, p_max: 21 },
    { type_variety: "fixed", type_def: "fixed_gain", ...gains, nf0: 6, allowed_for_design: false },
    { type_variety: "pumped", type_def: "dual_stage", raman: true },
    { type_variety: "C and L", type_def: "multi_band" },
    { type_variety: "curve", type_def: "openroadm", ...gains, nf_coef: [0, 0, 1, 51] },
  ],
  Fiber: [{ type_variety: "Old", dispersion: -4e-6, gamma: 0.002, pmd_coef: 1e-15 }],
  Span: [{ max_length: 70_000, length_units: "m", padding: 8, EOL: 1, con_in: 0.25, con_out: 0.5 }],
  Roadm: [
    { type_variety: "other", target_pch_out_db: -10 },
    { target_pch_out_db: -19, add_drop_osnr: 36 },
  ],
  SI: [{ f_min: 191e12, f_max: 195e12, baud_rate: 64e9, power_dbm: 2, tx_osnr: 37, sys_margins: 1.5 }],
  Transceiver: [{ type_variety: "T", mode: [MODE] }],
};
const cellsOf = ({ sheetRows }, id) =>
  sheetRows.filter(({ sheet }) => sheet === id).map(({ cells }) => cells);

test("a library alone replaces the project's equipment, in our units, and says what it left", async () => {
  const sheetRows = [
    ...makeRows("amplifiers", [{ name: "Mine" }]),
    ...makeRows("regenerator-sites", [{ site: "A" }]),
  ];
  const base = makeNetwork({ name: "Core", sites: [{ id: "A", x: 0, y: 0 }], sheetRows });
  const { network, warnings } = await importOne("eqpt_config.json", LIBRARY, {}, base);
  expect({ ...network, sheetRows }).toEqual(base);
  expect(cellsOf(network, "regenerator-sites")).toHaveLength(1);
  expect(cellsOf(network, "transceiver-modes")).toEqual([
    { name: "T fast", gbps: 400, gbaud: 64, widthGhz: 75, osnrDb: 23, txOsnrDb: 37, price: 3 },
  ]);
  expect(cellsOf(network, "fibre-types")).toMatchObject([{ name: "Old", dispersion: 4, areaUm2: 52.7 }]);
  expect(cellsOf(network, "amplifiers")).toMatchObject([
    {
      name: "line",
      minGainDb: 12,
      maxGainDb: 22,
      noiseFigureDb: 5,
      lowGainNoiseFigureDb: 9,
      namedOnly: false,
    },
    { name: "fixed", noiseFigureDb: 6, namedOnly: true },
    { name: "curve", noiseFigureDb: 7 },
  ]);
  expect(cellsOf(network, "line-system")).toEqual([
    {
      launchDbm: -1.0103,
      marginDb: 1.5,
      longestSpanKm: 70,
      spacingKm: 70,
      connectorLossDb: 0.75,
      ageingDb: 1,
      leastLossDb: 8,
      roadmLossDb: 21,
      addDropOsnrDb: 36,
      bandGhz: 4000,
    },
  ]);
  for (const words of [
    /Raman gain.*\(pumped\)/,
    /several bands.*\(C and L\)/,
    /Ignored .*: p_max, penalties, pmd_coef\./,
  ])
    expect(warnings).toContainEqual(expect.stringMatching(words));
});

test("with a topology, the library does not name the network", async () => {
  const topology = { elements: [{ uid: "trx A", type: "Transceiver" }], connections: [] };
  const { network } = await importNetwork([file("eqpt.json", LIBRARY), file("line.json", topology)], {});
  expect(network).toMatchObject({ name: "line", sites: [{ id: "A", attributes: { roadm: "none" } }] });
  expect(cellsOf(network, "amplifiers")).toHaveLength(3);
});

test("numbers may be written as text", async () => {
  const quoted = JSON.stringify(LIBRARY, (_key, value) =>
    typeof value === "number" ? String(value) : value,
  );
  expect((await importOne("a.json", quoted)).network).toEqual((await importOne("a.json", LIBRARY)).network);
});

test.each([
  [{ Edfa: [{ ...AMPLIFIER, nf_min: null }] }, /a\.json, line 1: "nf_min" is missing/],
  [{ Edfa: [AMPLIFIER, AMPLIFIER] }, /"line" is used twice/],
  [{ Fiber: [{ type_variety: "F", dispersion: 16.7 }] }, /"Dispersion" comes to 16700000 ps\/nm\/km/],
  [
    { Transceiver: [{ type_variety: "T", mode: [{ ...MODE, OSNR: "high" }] }] },
    /mode 1: .*"high" is not a number/,
  ],
])("bad library %# is refused", async (library, reason) => {
  expect(await refusal(importOne("a.json", library))).toEqual([expect.stringMatching(reason)]);
});
