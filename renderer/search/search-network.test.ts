import { expect, test } from "vitest";
import { makeNetwork } from "../../model/network";
import { searchNetwork } from "./search-network";

const network = makeNetwork({
  sites: [
    { id: "1", name: "Orléans Sud" },
    { id: "2", name: "Orléans" },
    { id: "3", name: "Tours" },
  ],
  links: [{ id: "L1", a: "2", b: "3" }],
});

test("ignores case and accents, and puts an exact name first", () => {
  expect(searchNetwork(network, " ORLEANS").map(({ id }) => id)).toEqual(["2", "1", "L1"]);
});

test("finds a link by both its ends, in either order", () => {
  expect(searchNetwork(network, "tours orl")).toEqual([
    { collection: "links", id: "L1", label: "Orléans – Tours" },
  ]);
});
