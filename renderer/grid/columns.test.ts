import { expect, test } from "vitest";
import { columnDefinition } from "./columns";

test("text sorts by its numbers, whatever its case and accents", () => {
  const { comparator } = columnDefinition({ id: "name", label: "Name", kind: "text", cellOf: () => "" }, []);
  const sorted = [null, "evian", "Évry", "Fano", "L2", "l10", "L10b", "Łódź", "Lyon", "Ørsta", "Zürich"];
  expect(sorted.toReversed().sort(comparator)).toEqual(sorted);
});
