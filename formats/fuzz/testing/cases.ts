/** The process that runs a campaign's cases. It announces each, so that its owner can name one that never ends. */
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { diceOf } from "./dice";
import { checkExports, checkNetwork, checkRefusal, checkStored, checkWording } from "./judge";
import { mutated } from "./mutate";
import { importSeeds, seedFromDisk, tableSeeds } from "./seeds";

/** Hundreds of times what a case takes, and a fraction of what quadratic work takes on a stretched one. */
const SLOW_CPU_MS = 2500;
const SLOW_CPU_MS_PER_ITEM = 0.1;
/** Storing and exporting are not tried on more, which would only be slow. */
const MOST_ITEMS_EXPORTED = 300;

const { first, end, paths, timed, folder } = JSON.parse(process.argv[2]);
const [files, tables] = paths ? [paths.map(seedFromDisk), []] : [await importSeeds(), tableSeeds()];
const tell = (message) => new Promise((resolve) => process.send(message, resolve));
const seen = new Set();
process.on("disconnect", () => process.exit());

function cpuMs() {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1000;
}

async function outcomeOf(seed, bytes, dice) {
  const source = seed.name.match(/\.(?:xlsx?|kmz)$/) ? "NaN" : Buffer.from(bytes).toString();
  const start = cpuMs();
  let result;
  try {
    result = await seed.read({ name: seed.name, bytes }, dice);
  } catch (error) {
    checkRefusal(error, seed.name, source);
  }
  const { sites = [], links = [], demands = [] } = result?.network ?? {};
  const items = sites.length + links.length + demands.length;
  if (timed && cpuMs() - start > SLOW_CPU_MS + items * SLOW_CPU_MS_PER_ITEM)
    throw new Error(`Reading ${bytes.length} bytes took ${Math.round(cpuMs() - start)} ms of CPU`);
  if (!result) return "refused";

  for (const warning of result.warnings ?? []) checkWording(warning, source);
  checkNetwork(result.network);
  const text = JSON.stringify(result.network);
  if (items <= MOST_ITEMS_EXPORTED && !seen.has(text)) {
    if (seen.size < 5000) seen.add(text);
    await checkStored(result.network);
    await checkExports(result.network, dice);
  }
  return "read";
}

for (let number = first; number < end; number++) {
  const dice = diceOf(number);
  const seed = dice.pick(tables.length > 0 && dice.chance(0.15) ? tables : files);
  const { bytes, steps } = mutated(seed, dice);
  writeFileSync(join(folder, "current"), bytes);
  await tell({ started: { number, name: seed.name, steps } });
  await tell(
    await outcomeOf(seed, bytes, dice).then(
      (outcome) => ({ outcome }),
      (error) => ({ fault: String(error.stack).slice(0, 1500) }),
    ),
  );
}
process.disconnect();
