import { spawnSync } from "node:child_process";
import { chmodSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { strFromU8, unzipSync } from "fflate";
import Papa from "papaparse";
import readWorkbook from "read-excel-file/node";
import { extractText } from "unpdf";
import { expect, test } from "vitest";
import { newProject } from "../db/testing/projects";
import { makeNetwork } from "../model/network";
import { reportSpecSchema } from "../model/report";

const CLI = fileURLToPath(new URL("../dist/cli/cli.js", import.meta.url));
const [MARKUP, FORMULA] = ["<img src=x onerror=alert(1)>", "=1+1"];
const NETWORK = makeNetwork({
  name: "Αθήνα – Київ",
  sites: [
    { id: "A", name: FORMULA, lon: 23.7, lat: 38 },
    { id: "B", name: MARKUP, lon: 30.5, lat: 50.4 },
  ],
  links: [{ id: "L1", a: "A", b: "B", channels: 2, lengthKm: 1234.5 }],
  demands: [{ id: "D1", a: "A", b: "B", gbps: 300 }],
});

async function plannedProject() {
  const project = await newProject(NETWORK);
  const folder = dirname(project.path);
  const spanwise = (...args) =>
    spawnSync(process.execPath, [CLI, ...args], { cwd: folder, encoding: "utf8" });
  const run = JSON.parse(spanwise("run", "rwa", project.path, "--seed", "77", "--json").stdout);
  function report(name, ...flags) {
    const { status, stderr } = spanwise("report", project.path, "-o", name, ...flags);
    expect(status, stderr).toBe(0);
    return readFileSync(join(folder, name));
  }
  return { project, folder, spanwise, run, report };
}

test("every format holds the run's figures, how it was made, and names as they were typed", async () => {
  const { project, spanwise, run, report } = await plannedProject();
  spanwise("run", "rwa", project.path, "--channels", "3");
  project.edit("Edit", { settings: { channelGbps: 200 } });
  project.setReportSpec(
    reportSpecSchema.parse({
      author: "Planning",
      sides: [{ run: 1 }, { run: 2 }],
      sections: ["maps", "tables", "comparison", "inventory"],
    }),
  );

  const workbook = report("r.xlsx");
  const sheets = await readWorkbook(workbook);
  const sheet = (title) => sheets.find((one) => one.sheet.endsWith(title)).data;
  const summary = sheet("Summary").map((row) => row.slice(0, 3));
  const stated = {
    Answer: run.summary,
    Result: 2,
    "Proven bound": run.bound,
    Seed: "77",
    "Independent check": "Passed",
    "Up to date": "No",
  };
  for (const [item, value] of Object.entries(stated))
    expect(summary).toContainEqual(["Wavelengths 1", item, value]);
  const [headings, ...lightpaths] = sheet("Lightpaths");
  expect(lightpaths.map((row) => row[headings.indexOf("Channel")])).toEqual(
    run.plan.lightpaths.map(({ channel }) => channel),
  );
  expect(lightpaths[0][headings.indexOf("Length (km)")]).toBe(1234.5);
  expect(sheet("Sites").flat()).toEqual(expect.arrayContaining([FORMULA, MARKUP]));
  expect(sheet("Changes to carry out")[1][1]).toBe("Add");
  const sheetXml = Object.entries(unzipSync(workbook)).filter(([path]) =>
    /worksheets\/sheet\d+\.xml$/.test(path),
  );
  expect(sheetXml).toHaveLength(sheets.length);
  for (const [, bytes] of sheetXml) {
    expect(strFromU8(bytes)).toMatch(/state="frozen".*<autoFilter/s);
    expect(strFromU8(bytes)).not.toContain("<f>");
  }

  const rows = Papa.parse(report("r.csv").toString()).data;
  expect(rows).toContainEqual(["Wavelengths 1", "Result", "2", ""]);
  expect(rows.flat()).toEqual(expect.arrayContaining([`'${FORMULA}`, MARKUP]));
  expect(rows.flat().filter((cell) => /^[=+@]/.test(cell))).toEqual([]);

  const html = report("r.html").toString();
  expect(html).toContain("&lt;img src=x");
  expect(html).not.toContain("<img src=x");

  const { text } = await extractText(new Uint8Array(report("r.pdf", "--title", "Review")), {
    mergePages: true,
  });
  for (const words of ["Review", "Planning", NETWORK.name, MARKUP, FORMULA, "Out of date", run.summary])
    expect(text.replaceAll(/\s/g, "")).toContain(words.replaceAll(/\s/g, ""));
}, 60_000);

test("a report that cannot be made says why, and leaves the old file", async () => {
  const { project, folder, spanwise } = await plannedProject();
  const old = join(folder, "old.csv");
  writeFileSync(old, "old");
  chmodSync(old, 0o444);
  for (const [flags, message] of [
    [["-o", "old.csv"], "old.csv: the file is read-only"],
    [["-o", "r.docx"], "names no report format"],
    [["-o", "r.csv", "--run", "9"], "Choose from: 1 (Wavelengths 1)"],
    [["-o", "r.csv", "--logo", "old.csv"], "must be a PNG or JPEG"],
  ])
    expect(spanwise("report", project.path, ...flags)).toMatchObject({
      status: 2,
      stderr: expect.stringContaining(message),
    });
  expect([readFileSync(old, "utf8"), readdirSync(folder).sort()]).toEqual([
    "old",
    ["old.csv", "test.spanwise"],
  ]);
}, 60_000);
