// npm run bench -- rwa [compare | set-w | yz | traffic | scale] [--data FOLDER] [--time SECONDS] [--filter REGEXP]
import { parseArgs } from "node:util";
import { compare } from "./rwa/compare";
import { setW, setsYZ } from "./rwa/fewest-channels";
import { DEFAULT_DATA } from "./rwa/instances";
import type { Settings, Suite } from "./rwa/run";
import { scale } from "./rwa/scale";
import { traffic } from "./rwa/traffic";

const SUITES: Record<string, Suite> = { compare, "set-w": setW, yz: setsYZ, traffic, scale };

/** About two minutes. */
const SELECTION: [Suite, RegExp, seconds: number][] = [
  [compare, /^(NSF\.1|ATT)\/\d/, 2],
  [setW, /./, 10],
  [setsYZ, /^(Y\.4\.20_seed=1|Z\.10x10\.20)$/, 10],
  [traffic, /^(ATT|brasil|NSF\.12)\/10$/, 5],
  [scale, /^2000\//, 5],
];

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { data: { type: "string" }, time: { type: "string" }, filter: { type: "string" } },
});
const settings: Settings = {
  data: values.data ?? DEFAULT_DATA,
  seconds: values.time === undefined ? undefined : Number(values.time),
  filter: new RegExp(values.filter ?? ""),
};

const unknown = positionals.find((name) => !Object.hasOwn(SUITES, name));
if (unknown !== undefined) {
  console.error(`There is no suite "${unknown}". Choose from: ${Object.keys(SUITES).join(", ")}.`);
  process.exitCode = 2;
} else if (positionals.length > 0) for (const name of positionals) await SUITES[name](settings);
else
  for (const [suite, filter, seconds] of SELECTION)
    await suite({
      ...settings,
      seconds: settings.seconds ?? seconds,
      filter: values.filter === undefined ? filter : settings.filter,
    });
