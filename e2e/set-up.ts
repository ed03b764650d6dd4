import { ensureBundle } from "../build/bundles.mjs";
import { setUpDisplay } from "../build/display.mjs";
import { allFinished } from "../build/script.mjs";
import { setUpApp } from "../build/set-up.mjs";

/** Runs once, outside any test's time limit, and hands the workers the command that starts the app. */
export default async function setUp() {
  const [runtime] = await allFinished([setUpApp(), ensureBundle("cli"), setUpDisplay()]);
  process.env.SPANWISE_TEST_RUNTIME = JSON.stringify(runtime);
}
