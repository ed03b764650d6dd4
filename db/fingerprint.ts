/**
 * A 64-bit hash of all that every study can see of a network: not its name, notes, sheets or the order of its lists.
 * It is a sum over items, so an edit hashes only what it touched. Runs store it, so its values must not change.
 */
import { settingsOf, SETTING_KEYS } from "../model/change";
import { COLLECTIONS, type Network } from "../model/network";
import { atOnce, forEachInSteps, type Steps } from "../model/steps";
import type { RowDiff } from "./row-diff";

export type Fingerprint = readonly [high: number, low: number];

const PLANNING_SETTINGS = SETTING_KEYS.filter((key) => key !== "name" && key !== "notes");

export function fingerprintOf(network: Network): Fingerprint {
  return atOnce(fingerprintInSteps(network));
}

export function* fingerprintInSteps(network: Network): Steps<Fingerprint> {
  const sum = new HashSum([0, 0]);
  sum.add(1, "settings", settingsOf(network, PLANNING_SETTINGS));
  for (const collection of COLLECTIONS)
    yield* forEachInSteps<object>(network[collection], (item) => sum.add(1, collection, item));
  return sum.value();
}

export function advanceFingerprint(...args: Parameters<typeof advanceFingerprintInSteps>): Fingerprint {
  return atOnce(advanceFingerprintInSteps(...args));
}

/** The fingerprint of `after`, from that of `before` and the rows in which they differ. */
export function* advanceFingerprintInSteps(
  fingerprint: Fingerprint,
  before: Network,
  after: Network,
  diff: RowDiff,
): Steps<Fingerprint> {
  const sum = new HashSum(fingerprint);
  sum.add(-1, "settings", settingsOf(before, PLANNING_SETTINGS));
  sum.add(1, "settings", settingsOf(after, PLANNING_SETTINGS));
  for (const collection of COLLECTIONS) {
    const { deleted = [], written = [] } = diff[collection] ?? {};
    yield* forEachInSteps(deleted, (index) => sum.add(-1, collection, before[collection][index]));
    yield* forEachInSteps(written, (index) => sum.add(1, collection, after[collection][index]));
  }
  return sum.value();
}

const sheetFingerprints = new WeakMap<object, Map<string, string>>();

/** Each sheet has its own, so that editing one study's data leaves the other studies' runs up to date. */
export function fingerprintOfSheet({ sheetRows }: Network, sheet: string): string {
  const known = sheetFingerprints.get(sheetRows) ?? new Map<string, string>();
  sheetFingerprints.set(sheetRows, known);
  if (!known.has(sheet))
    known.set(sheet, fingerprintOfList(sheetRows.flatMap((row) => (row.sheet === sheet ? [row.cells] : []))));
  return known.get(sheet)!;
}

/** Order counts. */
export function fingerprintOfList(items: readonly object[]): string {
  const sum = new HashSum([0, 0]);
  items.forEach((item, index) => sum.add(1, String(index), item));
  return fingerprintText(sum.value());
}

export function fingerprintText(fingerprint: Fingerprint): string {
  return fingerprint.map((half) => (half >>> 0).toString(16).padStart(8, "0")).join("");
}

class HashSum {
  private high: number;
  private low: number;

  constructor([high, low]: Fingerprint) {
    this.high = high;
    this.low = low;
  }

  add(sign: 1 | -1, kind: string, item: object): void {
    const text = kind + canonical(item);
    let high = 0x243f6a88;
    let low = 0x13198a2e;
    for (let index = 0; index < text.length; index++) {
      const code = text.charCodeAt(index);
      high = Math.imul(high ^ code, 0x9e3779b1);
      high ^= high >>> 15;
      low = Math.imul(low ^ code, 0x85ebca77);
      low ^= low >>> 13;
    }
    this.high = (this.high + sign * Math.imul(high, 0xc2b2ae3d)) | 0;
    this.low = (this.low + sign * Math.imul(low, 0x27d4eb2f)) | 0;
  }

  value(): Fingerprint {
    return [this.high, this.low];
  }
}

/** Equal values give equal text, whatever the order of their keys. */
function canonical(value: unknown): string {
  if (typeof value === "string") return `${value.length}"${value}`;
  if (typeof value !== "object" || value === null) return String(value);
  if (Array.isArray(value)) return `[${value.map(canonical).join()}]`;
  let text = "{";
  for (const key of Object.keys(value).sort()) {
    const field = (value as Record<string, unknown>)[key];
    if (field !== undefined) text += `${key.length}"${key}${canonical(field)},`;
  }
  return `${text}}`;
}
