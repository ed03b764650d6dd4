/** Amounts are in the network's currency. Benefits are negative costs. */

export type ItemKind = "link" | "demand" | "contract" | "bonus" | "pairing" | "bundle";

/** `id` is a link's or demand's id, a contract's or bundle's name, or else the row's number. */
export const itemKey = (kind: ItemKind, id: string | number) => `${kind}:${id}`;

/**
 * The flow, by item key and then by the item's sites in the order first listed. Whichever open sites are
 * upgraded, an item adds at least their shares. Items with no shares but 0 are left out.
 */
export type Shares = Record<string, number[]>;

export interface Stage {
  sites: string[];
  /** What it adds to the net cost of the stages before it. */
  cost: number;
}

export interface UpgradesDetails {
  upgraded: string[];
  shares: Shares;
  /** As given or assumed. */
  benefitPerGbps: number;
  augmentations: number;
  /** The open sites by rising break-even subsidy, or why they were not worked out. */
  rollOut: { stages: Stage[]; shares: Shares } | "skipped" | "stopped" | "too-large";
}
