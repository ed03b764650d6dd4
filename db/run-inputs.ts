/** What a run read, as hashes, and whether the project still holds the same. */
import type { Network } from "../model/network";
import { isSameWhatIf, type Scenario } from "../model/scenario";
import type { RunSetup } from "../model/study";
import { fingerprintOfList, fingerprintOfSheet } from "./fingerprint";

export interface Fingerprints {
  network: string;
  sheets: Record<string, string>;
  /** Of all saved scenarios, if it read them. */
  scenarios: string | null;
}

/** A network with its fingerprint, which the project keeps current between edits. */
interface Hashed {
  network: Network;
  fingerprint: string;
}

export function fingerprintsOfRun(
  { sheets = [], scenarios }: RunSetup,
  { network, fingerprint }: Hashed,
): Fingerprints {
  return {
    network: fingerprint,
    sheets: Object.fromEntries(sheets.map((sheet) => [sheet, fingerprintOfSheet(network, sheet)])),
    scenarios: scenarios ? fingerprintOfList(scenarios) : null,
  };
}

/** Deleting the scenario that a run was made under leaves the run as it is. */
export function isOutOfDate(
  read: Fingerprints,
  { scenario }: RunSetup,
  now: Hashed & { scenarios: readonly Scenario[] },
): boolean {
  const current = now.scenarios.find(({ id }) => id === scenario?.id);
  return (
    read.network !== now.fingerprint ||
    Object.entries(read.sheets).some(([sheet, hash]) => hash !== fingerprintOfSheet(now.network, sheet)) ||
    (read.scenarios !== null && read.scenarios !== fingerprintOfList(now.scenarios)) ||
    (scenario !== undefined && current !== undefined && !isSameWhatIf(scenario, current))
  );
}
