import { expect } from "vitest";
import type { Network, SheetCell } from "../../../model/network";
import { withSheets } from "../../optics/testing";
import { inlineControl } from "../../testing/control";
import { DEFAULT_METHOD, type RsaOptions } from "../description";
import { rsaEngine } from "../engine";

export const MODES = [
  { name: "far", gbps: 100, widthGhz: 25, reachKm: 300, price: 3 },
  { name: "middle", gbps: 200, widthGhz: 37.5, reachKm: 200, price: 7 },
  { name: "near", gbps: 300, widthGhz: 37.5, reachKm: 100, price: 8 },
];

/** Without `regeneratorSites`, regenerators may stand anywhere. */
export function equipped(
  network: Network,
  regeneratorSites: string[] = [],
  modes: Record<string, SheetCell>[] = MODES,
): Network {
  return withSheets(network, {
    "transceiver-modes": modes.map((mode) => ({ gbaud: 20, ...mode })),
    "regenerator-sites": regeneratorSites.map((site) => ({ site })),
  });
}

/** Solves within a fixed amount of work, and insists that the check passes. */
export async function plan(
  network: Network,
  options: Partial<RsaOptions> = {},
  polls = 60,
  method = DEFAULT_METHOD,
) {
  const filled: RsaOptions = {
    objective: "most-traffic",
    slots: undefined,
    regenerators: 0,
    routes: 5,
    ...options,
  };
  const input = { study: "rsa", method, seconds: 10, seed: 1, options: filled, network };
  const solution = await rsaEngine.solve(input, inlineControl({ polls }));
  expect(rsaEngine.check(input, solution).problems).toEqual([]);
  const { blocked, flex } = solution.plan!;
  return { ...solution, ...flex!, blocked, input, solution };
}
