/** The command line as users install it, outside the checkout. */
import fs from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { expect, test } from "@playwright/test";
import { ROOT } from "../build/paths.mjs";
import { npm, pdfText, run } from "./installed";

const IS_WINDOWS = process.platform === "win32";
const RING = `source,target,length km
Aachen,Bonn,90
Bonn,Celle,300
Celle,Dessau,200
Dessau,Aachen,500
`;
const TRAFFIC = `source,target,Gb/s
Aachen,Bonn,100
`;

let folder;
test.beforeEach(() => {
  test.slow();
  folder = fs.realpathSync(fs.mkdtempSync(path.join(tmpdir(), "spanwise-install-")));
});
test.afterEach(() => fs.rmSync(folder, { recursive: true, force: true, maxRetries: 3 }));

test("the command line installs from npm pack's tarball, and imports, solves and reports", async () => {
  await npm(["pack", "--pack-destination", folder]);
  const [tarball] = fs.readdirSync(folder);
  await installAndUse(path.join(folder, tarball));
});

test("the command line installs from a git URL, and imports, solves and reports", async () => {
  // A repository of the files as they are now, committed or not.
  const repository = path.join(folder, "spanwise.git");
  const settings = ["user.name=test", "user.email=", "core.compression=0", "commit.gpgsign=false"];
  const git = (...args) =>
    run("git", [...settings.flatMap((setting) => ["-c", setting]), `--git-dir=${repository}`, ...args], ROOT);
  await git("init", "--bare");
  await git(`--work-tree=${ROOT}`, "add", "--all");
  await git(`--work-tree=${ROOT}`, "commit", "--quiet", "--message=test");
  await installAndUse(`git+${pathToFileURL(repository)}`, "--install-links");
});

async function installAndUse(...source) {
  const prefix = path.join(folder, "prefix");
  const thrifty = ["--prefer-offline", "--no-audit", "--no-fund"];
  await npm(["install", "--global", "--prefix", prefix, ...thrifty, ...source], folder);
  const command = path.join(prefix, IS_WINDOWS ? "spanwise.cmd" : "bin/spanwise");
  const spanwise = (line) => run(command, line.split(" "), folder, IS_WINDOWS);

  fs.writeFileSync(path.join(folder, "links.csv"), RING);
  fs.writeFileSync(path.join(folder, "demands.csv"), TRAFFIC);
  const imported = JSON.parse(await spanwise("import links.csv demands.csv -o ring.spanwise --json"));
  expect(imported).toMatchObject({ sites: 4, links: 4, demands: 1 });

  const solved = JSON.parse(await spanwise("run protection ring.spanwise --scheme p-cycle --json"));
  // 90 km at work, and a spare channel around the whole ring of 1,090 km.
  expect(solved).toMatchObject({ status: "optimal", objective: 1180, check: { passed: true } });

  await spanwise("report ring.spanwise -o ring.pdf");
  const report = await pdfText(path.join(folder, "ring.pdf"));
  for (const text of ["Aachen", "1,180"]) expect(report).toContain(text);

  const installed = path.join(prefix, IS_WINDOWS ? "" : "lib", "node_modules", "spanwise");
  expect(fs.readdirSync(installed).sort()).toEqual([
    "LICENSE",
    "README.md",
    "dist",
    "node_modules",
    "package.json",
  ]);
  const licenses = fs.readFileSync(path.join(installed, "dist/cli/THIRD-PARTY-LICENSES.txt"), "utf8");
  for (const text of [/^commander \d/m, /^highs \d/m, /The Inter Project Authors/, /Natural Earth/])
    expect(licenses).toMatch(text);
}
