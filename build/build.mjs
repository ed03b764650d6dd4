// npm run build [-- app|cli] [--prune]
import { parseArgs } from "node:util";
import { ensureBundle, TARGETS } from "./bundles.mjs";
import { ensureDependencies } from "./dependencies.mjs";
import { allFinished, runScript } from "./script.mjs";

await runScript(async (args) => {
  const { values, positionals } = parseArgs({
    args,
    allowPositionals: true,
    options: { prune: { type: "boolean" } },
  });
  const known = Object.keys(TARGETS);
  const unknown = positionals.find((target) => !known.includes(target));
  if (unknown) throw new Error(`Cannot build "${unknown}". Choose from: ${known.join(", ")}.`);
  await ensureDependencies();
  const parts = (positionals.length > 0 ? positionals : known).flatMap((target) => TARGETS[target]);
  await allFinished(parts.map((part) => ensureBundle(part, { prune: values.prune })));
});
