import type { Collection } from "../model/network";

export const MAX_FILE_MEGABYTES = 256;

/** For one import, over all its files. */
export const MAX_ITEMS: Record<Collection, number> = {
  sites: 200_000,
  links: 1_000_000,
  demands: 2_000_000,
  riskGroups: 200_000,
};

/** Further ones are only counted. */
export const MAX_LISTED_PROBLEMS = 1000;
export const MAX_LISTED_WARNINGS = 1000;

export { MAX_NESTING } from "../model/json-values";

/** For a workbook or other zip archive, once unpacked. */
export const MAX_UNZIPPED_MEGABYTES = 400;
export const MAX_ZIP_ENTRIES = 10_000;

/** For one workbook or text table, counting blanks to the left of a filled cell. */
export const MAX_CELLS = 30_000_000;
