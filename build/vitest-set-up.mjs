import { ensureBundle } from "./bundles.mjs";
import { messageOf, say } from "./progress.mjs";
import { setUpSqliteForNode } from "./set-up.mjs";

export default async function setUp() {
  await Promise.all([
    setUpSqliteForNode(),
    // A broken file elsewhere should not keep unrelated tests from running.
    ensureBundle("cli").catch((error) => {
      say(`Warning: tests of the command line will see an old build, or none.\n${messageOf(error)}`);
    }),
  ]);
}
