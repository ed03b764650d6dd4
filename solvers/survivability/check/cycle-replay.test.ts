/** Figure 1 of Rocha, Jaumard and Stidsen: one cycle, and three routes that end on it. */
import { expect, test } from "vitest";
import { indexById } from "../../../model/network";
import { cycleFaults } from "./cycle-replay";

const LINKS = ["12", "16", "23", "34", "45", "56", "26", "36"];
const ROUTES = {
  straddling: { a: "2", b: "6", links: ["12", "16"] },
  onCycle: { a: "2", b: "4", links: ["23", "34"] },
  partlyOn: { a: "2", b: "5", links: ["23", "36", "56"] },
};

function faultsOfOneCopy(channelsByRoute) {
  const served = Object.entries(channelsByRoute).map(([name, channels], connection) => ({
    ...ROUTES[name],
    channels,
    connection,
  }));
  const plan = {
    rule: "fipp-cycle",
    links: LINKS.map((link) => ({ link, working: 3, spare: 1 })),
    connections: served,
    flows: served,
    cycles: [{ start: "2", links: ["23", "34", "45", "56", "26"], copies: 1, protects: served }],
  };
  return [...cycleFaults(plan, indexById(LINKS.map((id) => ({ id, a: id[0], b: id[1] }))))];
}

test.each([
  [{ straddling: 2, onCycle: 1 }, true],
  [{ partlyOn: 1 }, true],
  [{ straddling: 3 }, false],
  [{ onCycle: 2 }, false],
  [{ partlyOn: 2 }, false],
  [{ onCycle: 1, partlyOn: 1 }, false],
])("one copy protects %j: %s", (channels, isProtected) => {
  expect(faultsOfOneCopy(channels).length === 0).toBe(isProtected);
});
