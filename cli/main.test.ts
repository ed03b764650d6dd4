import { chmodSync, existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { beforeEach, expect, test } from "vitest";
import { temporaryFolder } from "../db/testing/folder";
import { openAgain } from "../db/testing/projects";
import { STUDIES } from "../solvers/descriptions";
import { atFirstResult, spanwiseIn } from "./testing/spawn";

const HOSTILE = "\u001b[2J\u009b\u0007\u202eevil\nforged";
const NETWORK = {
  format: "spanwise-network",
  version: 1,
  name: HOSTILE,
  sites: [{ id: "A", name: HOSTILE }, { id: "B" }],
  links: [{ id: "L1", a: "A", b: "B", channels: 2 }],
  demands: [{ id: "D1", a: "A", b: "B", gbps: 300 }],
};

let folder;
beforeEach(() => {
  folder = temporaryFolder();
  write("net.json", NETWORK);
});

const write = (name, value) => writeFileSync(join(folder, name), JSON.stringify(value));

const spanwise = (args, options) => spanwiseIn(folder, args, options);

async function json(command) {
  const { code, stdout, stderr } = await spanwise(`${command} --json`);
  expect(code, stderr).toBe(0);
  return JSON.parse(stdout);
}

test("info counts, and import flags reach the reader", async () => {
  expect(await json("info net.json")).toEqual({
    sites: 2,
    links: 1,
    demands: 1,
    totalGbps: 300,
    riskGroups: 0,
    warnings: expect.any(Array),
  });
  expect(await json("info net.json --unit channels --channel-gbps 10")).toMatchObject({ totalGbps: 3000 });
});

test("studies lists methods and options", async () => {
  const rwa = (await json("studies")).find(({ id }) => id === "rwa");
  expect(rwa.methods[0]).toHaveProperty("source");
  expect(rwa.options.map(({ flag }) => flag)).toEqual(
    expect.arrayContaining(["--channels", "--time", "--seed"]),
  );
});

test.each(STUDIES)("the example of $id runs and passes its check", async ({ id, example }) => {
  const { code, stdout } = await spanwise(["run", ...example, "--json"]);
  expect([code, JSON.parse(stdout)]).toMatchObject([0, { study: id, check: { passed: true } }]);
});

test("a run on a project is stored, and import replaces the project only when forced", async () => {
  await json("import net.json -o p.spanwise");
  expect(await json("run rwa p.spanwise")).toMatchObject({
    status: "optimal",
    objective: 2,
    bound: 2,
    runId: 1,
  });
  expect(await spanwise("import net.json -o p.spanwise")).toMatchObject({
    code: 2,
    stderr: expect.stringContaining("--force"),
  });
  const project = await openAgain({ path: join(folder, "p.spanwise") });
  expect(project.runs).toMatchObject([{ name: "Wavelengths 1", objective: 2, outOfDate: false }]);
  project.close();
  await json("import sample:first-steps -o p.spanwise --force");
  expect((await openAgain(project)).runs).toEqual([]);
});

test("files merged with a project leave it untouched", async () => {
  write("topology.json", { ...NETWORK, demands: [] });
  write("traffic.json", { ...NETWORK, links: [] });
  await json("import topology.json -o p.spanwise");
  const before = readFileSync(join(folder, "p.spanwise"));
  const result = await json("run rwa p.spanwise traffic.json --channels 5");
  expect([result.objective, result.runId]).toEqual([3, undefined]);
  expect(readFileSync(join(folder, "p.spanwise")).equals(before)).toBe(true);
});

test("a result that cannot be stored is still printed", async () => {
  await json("import net.json -o p.spanwise");
  chmodSync(join(folder, "p.spanwise"), 0o444);
  const { code, stdout, stderr } = await spanwise("run rwa p.spanwise --json");
  expect([code, JSON.parse(stdout).objective, stderr]).toEqual([1, 2, expect.stringContaining("read-only")]);
});

test("people see the check and what is blocked, with no control characters", async () => {
  const { code, stdout } = await spanwise("run rwa net.json");
  expect(code).toBe(0);
  expect(stdout).toMatch(/Independent check +passed/);
  expect(stdout).toMatch(/Blocked demands\n +D1 .*evil\\u000aforged – B +1 circuit/);
  const others = [await spanwise("info net.json"), await spanwise(["info", HOSTILE])];
  const printed = stdout + others.map((other) => other.stdout + other.stderr).join("");
  expect(printed.replaceAll("\n", "")).not.toMatch(/[\p{Cc}\u202e]/u);
});

test.each([
  ["plan", "unknown command"],
  ["info", "missing required argument"],
  ["info absent.txt", "absent.txt: there is no such file"],
  ["info absent.spanwise", "absent.spanwise: there is no such file"],
  ["info .", "a folder"],
  ["info sample:none", 'no sample "none"'],
  ["info sample:first-steps p.spanwise", "one project or sample"],
  ["info net.json --unit furlongs", "--unit"],
  ["import net.json -o net.json --force", "must end in .spanwise"],
  ["run nothing net.json --channels 4", 'no study "nothing"'],
  ["run rwa net.json --channels 1.5", "--channels"],
  ["run rwa net.json --time soon", "--time"],
  ["run rwa net.json --colour red", "unknown option"],
])("`%s` is bad input", async (command, reason) => {
  expect(await spanwise(`${command} --json`)).toEqual({
    code: 2,
    stdout: "",
    stderr: expect.stringContaining(reason),
  });
});

test("help is not an error", async () => {
  expect(await spanwise("run rwa --help")).toMatchObject({
    code: 0,
    stdout: expect.stringContaining("fewest-channels"),
  });
});

test("large output reaches a pipe whole", async () => {
  write("big.json", {
    ...NETWORK,
    demands: [{ ...NETWORK.demands[0], id: "D".repeat(1000), gbps: 100_000 }],
  });
  expect((await json("run rwa big.json --channels 1000")).plan.lightpaths).toHaveLength(1000);
});

test.skipIf(process.platform === "win32")("Ctrl-C keeps the best result", async () => {
  const { code, stdout } = await spanwise("run rwa sample:large-network --channels 20 --time 3600 --json", {
    onStart: atFirstResult((child) => child.kill("SIGINT")),
  });
  expect([code, JSON.parse(stdout)]).toMatchObject([0, { stopped: true, check: { passed: true } }]);
});

test("only a project loads SQLite", async () => {
  const [spy, trace] = [join(folder, "spy.mjs"), join(folder, "loaded")];
  writeFileSync(
    spy,
    `import fs from "node:fs";
     const { dlopen } = process;
     process.dlopen = (...args) => (fs.writeFileSync(${JSON.stringify(trace)}, ""), dlopen(...args));`,
  );
  const nodeArgs = ["--import", pathToFileURL(spy).href];
  expect([(await spanwise("run rwa net.json", { nodeArgs })).code, existsSync(trace)]).toEqual([0, false]);
  expect([(await spanwise("import net.json -o p.spanwise", { nodeArgs })).code, existsSync(trace)]).toEqual([
    0,
    true,
  ]);
});
