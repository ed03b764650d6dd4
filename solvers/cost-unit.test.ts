import { expect, test } from "vitest";
import { linkCostUnit } from "./cost-unit";
import { networkOf } from "./testing/networks";

const [priced, measured, bare] = [{ cost: 5, lengthKm: 9 }, { lengthKm: 9 }, { lengthKm: undefined }];

test.each([
  [priced, priced, "EUR"],
  [priced, { ...measured, candidate: true }, "EUR"],
  [measured, measured, "channel-km"],
  [priced, measured, "cost units"],
  [measured, bare, "cost units"],
])("links of %o and %o cost %s", (one, other, unit) => {
  expect(
    linkCostUnit(
      networkOf(
        [
          ["AB", one],
          ["BC", other],
        ],
        [],
      ),
    ).total,
  ).toBe(unit);
});
