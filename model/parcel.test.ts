import { gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { parseInSteps, stringifyInSteps } from "./json-steps";
import { pack, unpack } from "./parcel";
import { seededRandom } from "./random";
import { atOnce, nextTask, takingTurns } from "./steps";

const TEXTS = ["", "a", 'say "x",]', "back\\", "Köln – 東京 🙂", "{[:", "__proto__", "7", "\ud800"];

function randomValue(random, depth) {
  const pick = (items) => items[Math.floor(random() * items.length)];
  const some = () => Array.from({ length: pick(depth < 2 ? [0, 1, 3, 5, 300] : [0, 1, 3]) });
  const kind = depth === 0 ? pick([0, 1]) : depth > 8 ? 2 : pick([0, 1, 2, 2, 3]);
  if (kind === 0) return some().map(() => randomValue(random, depth + 1));
  if (kind === 1) return Object.fromEntries(some().map(() => [pick(TEXTS), randomValue(random, depth + 1)]));
  return kind === 2 ? pick([null, undefined, true, -1.5e-7, Infinity, 3]) : pick(TEXTS).repeat(pick([1, 9]));
}

const bytesOf = (text) => new TextEncoder().encode(text);

test("JSON written and read in steps is that of the built-in functions, whatever the size of a slice", () => {
  for (let seed = 1; seed <= 40; seed++) {
    const value = randomValue(seededRandom(seed), 0);
    const text = JSON.stringify(value);
    const bytes = atOnce(stringifyInSteps(value));
    expect(new TextDecoder().decode(bytes)).toBe(text);
    for (const slice of [1, 7, 64, 5000])
      expect(JSON.stringify(atOnce(parseInSteps(bytes, slice)))).toBe(text);
  }
});

test("JSON that is cut short or wrongly closed is refused", () => {
  const text = JSON.stringify({ rows: [[1, "a,]"], { b: [2, 3] }], end: "text" });
  const broken = [
    `${text}}`,
    text.replace("3]", "3}"),
    ...Array.from(text, (_, length) => text.slice(0, length)),
  ];
  for (const each of broken) expect(() => atOnce(parseInSteps(bytesOf(each), 4)), each).toThrow(SyntaxError);
});

test("only long lists are packed, and they come back equal", async () => {
  const rows = Array.from({ length: 5000 }, (_, id) => ({ id }));
  const small = { bound: Infinity, gap: NaN, bytes: new Uint8Array(2000), json: "a user's text" };
  expect(await pack(small)).toBe(small);

  const message = { small, tables: [{ rows }] };
  const parcel = structuredClone(await pack(message));
  expect(parcel.tables[0].rows.json).toBeInstanceOf(Uint8Array);
  expect(await unpack(parcel)).toEqual(message);
  expect(message.tables[0].rows).toBe(rows);
});

test("stored JSON is unpacked where it arrives, and damage is told in the sender's words", async () => {
  const json = gzipSync(JSON.stringify({ plan: { channels: 3 } }));
  expect(await unpack({ basis: { json, field: "plan", isGzipped: true } })).toEqual({
    basis: { channels: 3 },
  });
  await expect(
    unpack({ json: json.subarray(0, -5), isGzipped: true, ifDamaged: "Run 2 is damaged." }),
  ).rejects.toThrow("Run 2 is damaged.");
});

test("a turn's answer is acted on before the next turn, even after a failure", async () => {
  const [inTurn, log] = [takingTurns(), []];
  const slow = inTurn(nextTask)
    .then(() => Promise.resolve())
    .then(() => log.push("slow"));
  const failed = inTurn(() => Promise.reject(new Error("no"))).catch(() => log.push("failed"));
  await Promise.all([slow, failed, inTurn(() => log.push("quick"))]);
  expect(log).toEqual(["slow", "failed", "quick"]);
});
