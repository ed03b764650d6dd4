import { InputError } from "../model/errors";
import { counted } from "../model/units";
import type { DraftSite } from "./draft";
import { MAX_ITEMS } from "./limits";

/** The sites of a file that only says how many nodes there are, a count that may be any lie. */
export function numberedSites(count: number, first: number, fileName: string): DraftSite[] {
  if (count > MAX_ITEMS.sites)
    throw new InputError(
      `the file announces ${counted(count, "node")}; the limit is ${counted(MAX_ITEMS.sites, "site")}`,
    );
  return Array.from({ length: count }, (_, index) => ({ id: String(first + index), place: fileName }));
}
