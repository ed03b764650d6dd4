import { expect, test } from "vitest";
import { InputError } from "../../model/errors";
import { FORMAT_NAMES } from "../readers";
import { chosenCases, runCampaign } from "./testing/campaign";
import { diceOf } from "./testing/dice";
import { checkNetwork, checkRefusal, checkStored } from "./testing/judge";
import { mutated } from "./testing/mutate";
import { SEED_NETWORK } from "./testing/seed-network";
import { importSeeds, tableSeeds } from "./testing/seeds";

const seeds = await importSeeds();

test("every registered reader has a seed file, and every seed is read as it stands", async () => {
  const formats = new Set();
  for (const seed of seeds) formats.add((await seed.read(seed)).files[0].format);
  expect([...formats].sort()).toEqual(FORMAT_NAMES.toSorted());
  for (const seed of tableSeeds()) checkNetwork((await seed.read(seed)).network);
});

test("a case's number decides its bytes", () => {
  const seed = seeds.find(({ name }) => name === "drawn.kmz");
  const [first, again, other] = [1, 1, 2].map((number) => mutated(seed, diceOf(number)).bytes);
  expect(first).toEqual(again);
  expect(first).not.toEqual(other);
});

test.each([
  [new TypeError("x is not iterable"), /not iterable/],
  [new InputError([{ place: "a.csv", message: "Cannot read properties of null" }]), /shows internals/],
  [new InputError([{ place: "a.csv", message: "x".repeat(5000) }]), /too long/],
  [new InputError("something is wrong"), /no place/],
])("the judge rejects bad error %#", (error, reason) => {
  expect(() => checkRefusal(error, "a.csv", "")).toThrow(reason);
});

test("the judge rejects a network that is invalid, or that a project would alter", async () => {
  const withLink = (fields) => ({
    ...SEED_NETWORK,
    links: SEED_NETWORK.links.map((link) => ({ ...link, ...fields })),
  });
  expect(() => checkNetwork(withLink({ lengthKm: NaN }))).toThrow(/lengthKm/);
  expect(() => checkNetwork(withLink({ b: "nowhere" }))).toThrow(/no site/);
  await expect(checkStored(withLink({ colour: "red" }))).rejects.toThrow(/colour/);
});

test("a mutated file gives a usable network or a clear error", { timeout: 0 }, async () => {
  const { read, refused, faults } = await runCampaign(chosenCases(250, 30_000));
  expect(faults).toEqual([]);
  expect(Math.min(read, refused)).toBeGreaterThanOrEqual(Math.floor((read + refused) / 10));
});
