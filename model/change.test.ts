import fc from "fast-check";
import { expect, test } from "vitest";
import { applyChange, applyListChange, changeSchema, replacement } from "./change";
import { byId, handOverIndexes } from "./lookup";
import { indexById, LISTS, makeNetwork } from "./network";
import { changes, networks } from "./testing/arbitraries";

const SEEDED = { seed: 1, numRuns: 200 };

test("any sequence of changes undoes and redoes exactly, order included", () => {
  fc.assert(
    fc.property(networks, fc.array(changes, { maxLength: 5 }), (start, sequence) => {
      let network = start;
      const undos = sequence.map((change) => {
        const before = structuredClone(network);
        const applied = applyChange(network, change);
        expect(network).toEqual(before);
        network = applied.network;
        return { before, after: network, inverse: applied.inverse };
      });
      for (const { before, after, inverse } of undos.reverse()) {
        const undone = applyChange(network, changeSchema.parse(inverse));
        network = undone.network;
        expect(network).toEqual(before);
        expect(applyChange(network, undone.inverse).network).toEqual(after);
      }
    }),
    SEEDED,
  );
});

test("a replacement turns any network into any other, and back", () => {
  fc.assert(
    fc.property(networks, networks, (from, to) => {
      const { network, inverse } = applyChange(from, replacement(from, to));
      expect(network).toEqual(to);
      expect(applyChange(network, inverse).network).toEqual(from);
    }),
    SEEDED,
  );
});

test("a list change removes, then replaces or appends, then inserts", () => {
  const { items } = applyListChange([{ id: "a" }, { id: "b" }, { id: "c" }], {
    remove: ["a", "unknown"],
    put: [{ id: "d" }, { id: "b", name: "new" }],
    insert: [{ index: 1, item: { id: "e" } }],
  });
  expect(items).toEqual([{ id: "b", name: "new" }, { id: "e" }, { id: "c" }, { id: "d" }]);
});

test("untouched lists and items keep their identity", () => {
  const before = makeNetwork({ sites: [{ id: "A" }, { id: "B" }] });
  const { network } = applyChange(before, { sites: { put: [{ id: "B", name: "Bern" }] } });
  expect(network.links).toBe(before.links);
  expect(network.sites[0]).toBe(before.sites[0]);
});

test("parsing a change of one setting adds no others, and refuses unknown ones", () => {
  expect(changeSchema.parse({ settings: { notes: "x" } })).toEqual({ settings: { notes: "x" } });
  expect(changeSchema.safeParse({ settings: { sites: [] } }).success).toBe(false);
  expect(changeSchema.safeParse({ settings: { channelGbps: 0 } }).success).toBe(false);
});

test("an index handed over through any changes equals one built afresh", () => {
  fc.assert(
    fc.property(networks, fc.array(changes, { maxLength: 4 }), (start, sequence) => {
      let network = start;
      for (const change of sequence) {
        const { network: changed, inverse } = applyChange(network, change);
        for (const [step, after] of [
          [change, changed],
          [inverse, applyChange(changed, inverse).network],
        ]) {
          for (const list of LISTS) byId(network[list]);
          handOverIndexes(network, after, step);
          for (const list of LISTS) {
            expect(byId(after[list])).toEqual(indexById(after[list]));
            expect(byId(network[list])).toEqual(indexById(network[list]));
          }
          network = after;
        }
      }
    }),
    SEEDED,
  );
});
