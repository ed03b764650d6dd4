/** A share of the time spent down, in the forms that planners quote. */
import { MINUTES_PER_YEAR } from "./details";

export const minutes = (share: number) => share * MINUTES_PER_YEAR;

export const ninesOf = (share: number) => (share > 0 ? Math.max(0, -Math.log10(share)) : null);

/** Rounded down, so that it never claims a nine that is not there. */
export const percentUp = (share: number) => Math.max(0, Math.floor((1 - share) * 1e7) / 1e5);
