import { expect, test } from "vitest";
import { PALETTES, scaleColour } from "../../drawing/map/colours";
import { worldNetwork } from "../../drawing/map/testing/scenes";
import { SPECTRUM_COLOURS } from "../../drawing/spectrum/draw";
import { makeNetwork } from "../../model/network";
import { elementsOf } from "../testing/documents";
import { chartPicture } from "./chart";
import { mapPicture } from "./map";

const textsOf = ({ svg }) => elementsOf(svg).flatMap(({ name, text }) => (name === "text" ? [text] : []));

/** The points of each line or shape in a colour. Those of the key come last. */
function shapesOf({ svg }, colour) {
  return elementsOf(svg)
    .filter(({ attributes }) => attributes.stroke === colour || attributes.fill === colour)
    .flatMap(({ attributes }) => attributes.d?.split("M").slice(1) ?? [])
    .map((shape) => shape.match(/-?[\d.]+/g).map(Number));
}

test("a map across the date line has land, a short link, parallel links apart and a key", () => {
  const links = ["one", "two"].map((id) => ({ id, a: "Suva", b: "Apia" }));
  const network = worldNetwork({ Suva: [178.4, -18.1], Apia: [-171.8, -13.8] }, links);
  const overlay = {
    id: "load",
    title: "Load",
    unit: "%",
    min: 10,
    max: 90,
    links: [
      { id: "one", value: 10 },
      { id: "two", value: 90 },
    ],
  };
  const picture = mapPicture({ network, overlay });
  expect(textsOf(picture)).toEqual(expect.arrayContaining(["Suva", "Apia", "Load (%)", "10", "90"]));
  expect(shapesOf(picture, PALETTES.light.land).length).toBeGreaterThan(2);
  const [low, high] = [0, 1].map((share) => shapesOf(picture, scaleColour(share, "light"))[0]);
  expect(low[0]).toBeGreaterThan(0);
  expect(low.at(-2)).toBeGreaterThan(low[0]);
  expect(low.at(-2)).toBeLessThan(picture.width);
  expect(Math.hypot(low[2] - high[2], low[3] - high[3])).toBeGreaterThan(6);

  const marked = mapPicture({
    network,
    failed: { sites: new Set(), links: new Set(["one"]) },
    routes: [{ role: "protection", links: ["two"] }],
  });
  expect(textsOf(marked)).toEqual(expect.arrayContaining(["Failed", "Protection route"]));
  expect(shapesOf(marked, PALETTES.light.routes.protection)[0]).toEqual(high);
  expect(shapesOf(marked, PALETTES.light.failed)[0]).toEqual(low);
});

test("a schematic map of 10,000 sites has them all, in few elements", () => {
  const sites = Array.from({ length: 10_000 }, (_, at) => ({
    id: `s${at}`,
    x: at % 100,
    y: Math.floor(at / 100),
  }));
  const links = sites.slice(100).map(({ id }, at) => ({ id, a: id, b: `s${at}` }));
  const picture = mapPicture({ network: makeNetwork({ sites, links }) });
  expect(shapesOf(picture, PALETTES.light.site)).toHaveLength(10_000 + 1);
  expect(shapesOf(picture, PALETTES.light.sea)).toEqual([]);
  expect(elementsOf(picture.svg).length).toBeLessThan(400);
  expect(picture.svg.length).toBeLessThan(600_000);
});

const spectrumOf = (linkCount, channelCount) => ({
  kind: "spectrum",
  id: "spectrum",
  title: "Spectrum",
  channelCount,
  links: Array.from({ length: linkCount }, (_, at) => ({
    id: `l${at}`,
    label: `Link ${at}`,
    channels: channelCount,
  })),
});
const lightpathOn = (link, channel) => ({
  demand: "d",
  circuit: 0,
  role: "working",
  links: [`l${link}`],
  channel,
});

test("a spectrum's cell lies at its link and under its channel", () => {
  const picture = chartPicture(spectrumOf(3, 8), { plan: { lightpaths: [lightpathOn(2, 5)] } });
  const [[x, y, width, height], ...others] = shapesOf(picture, SPECTRUM_COLOURS.light.working);
  const label = (words) => elementsOf(picture.svg).find(({ text }) => text === words).attributes;
  expect(others).toHaveLength(1);
  expect(Math.abs(label("5").x - x - width / 2)).toBeLessThan(1);
  expect(Math.abs(label("Link 2").y - y - height / 2)).toBeLessThan(height / 2);
});

test("a carrier is as wide as its slots, and lies under its frequency", () => {
  const network = makeNetwork({ links: [{ id: "l0", a: "A", b: "B" }] });
  // The band begins at 191.325 THz, so these four slots lie either side of 191.5.
  const segments = [{ links: ["l0"], mode: "m", firstSlot: 12, slots: 4 }];
  const flex = { carriers: [{ demand: "d", carrier: 0, role: "working", gbps: 100, segments }] };
  const picture = chartPicture({ ...spectrumOf(1, 32), flex }, { network });
  const [[x, , width]] = shapesOf(picture, SPECTRUM_COLOURS.light.working);
  const xOf = (words) => Number(elementsOf(picture.svg).find(({ text }) => text === words).attributes.x);
  expect(Math.abs(xOf("191.5") - x - width / 2)).toBeLessThan(1);
  expect(Math.abs((xOf("191.6") - xOf("191.5")) / 2 - width)).toBeLessThan(1.5);
});

test("a spectrum of 20,000 lightpaths keeps the busiest links, says so, and stays small", () => {
  const lightpaths = Array.from({ length: 20_000 }, (_, at) =>
    lightpathOn(950 + (at % 50), Math.floor(at / 50)),
  );
  const picture = chartPicture(spectrumOf(1000, 500), { plan: { lightpaths } });
  expect(textsOf(picture)).toEqual(
    expect.arrayContaining(["Link 950", "Link 999", "The 50 busiest of 1,000 links."]),
  );
  expect(picture.svg.length).toBeLessThan(40_000);
});

test("charts name their axes, series and bars as typed, and say when bars are left out", () => {
  const series = [
    {
      label: "{a|b}",
      style: "step",
      points: [
        [0, 1000],
        [2, 3000],
      ],
    },
  ];
  const xy = chartPicture({ kind: "xy", id: "c", title: "", xLabel: "<b>]]>", yLabel: "λ", series });
  expect(textsOf(xy)).toEqual(expect.arrayContaining(["{a|b}", "<b>]]>", "λ", "2,000"]));
  const barsOf = (labels) =>
    chartPicture({
      kind: "bar",
      id: "c",
      title: "",
      valueLabel: "Gb/s",
      seriesLabels: ["Lost"],
      bars: labels.map((label) => ({ label, values: [1] })),
    });
  const labels = ["{value}", "{a|b}", "<i>&amp;", ...Array.from({ length: 37 }, (_, at) => `Bar ${at}`)];
  expect(textsOf(barsOf(labels))).toEqual(expect.arrayContaining(labels));
  expect(textsOf(barsOf(Array(301).fill("a")))).toContain("The first 300 of 301 bars.");
});
