import fc from "fast-check";
import { arbitraryNetwork } from "../../model/testing/arbitraries";
import { importOne } from "./files";

/** Exports a network and imports the result. `warnings` are the export's. */
export async function roundTrip(write, name, original, options = {}) {
  const warnings = [];
  const text = write(original, (message) => warnings.push(message));
  return { text, warnings: warnings.join("\n"), copy: (await importOne(name, text, options)).network };
}

export const forAnyNetwork = (check) =>
  fc.assert(fc.asyncProperty(arbitraryNetwork, check), { seed: 3, numRuns: 200 });
