const LIST = new Intl.ListFormat("en-GB");

/** One warning for all that an export loses. `present` tells, for each kind of data, whether the network has any. */
export function warnOfLeftOut(
  format: string,
  present: Record<string, boolean>,
  warn: (message: string) => void,
): void {
  const lost = Object.keys(present).filter((kind) => present[kind]);
  if (lost.length > 0) warn(`Left out, because ${format} has no place for them: ${LIST.format(lost)}.`);
}

/** Whether any item has a field beyond those that are `written`. */
export function hasOtherFields(items: readonly object[], written: readonly string[]): boolean {
  return items.some((item) =>
    Object.entries(item).some(([field, value]) => value !== undefined && !written.includes(field)),
  );
}
