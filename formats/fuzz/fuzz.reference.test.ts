import { readdirSync, statSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { IMPORT_EXTENSIONS } from "../extensions";
import { data } from "../testing/reference-data";
import { chosenCases, runCampaign } from "./testing/campaign";

const LARGEST_SEED_BYTES = 40_000;

test("a mutated file of another tool gives a usable network or a clear error", { timeout: 0 }, async () => {
  const paths = readdirSync(data, { recursive: true })
    .sort()
    .map((name) => join(data, name))
    .filter((path) => IMPORT_EXTENSIONS.includes(path.split(".").at(-1)) && !path.endsWith(".trf"))
    .filter((path) => statSync(path).size <= LARGEST_SEED_BYTES);
  const { read, faults } = await runCampaign({ ...chosenCases(30, 5000), paths });
  expect(faults).toEqual([]);
  expect(read).toBeGreaterThan(0);
});
