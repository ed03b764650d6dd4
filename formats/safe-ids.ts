/** For each id, one that a format can hold, all distinct. Ids that `sanitise` leaves alone keep their spelling. */
export function safeIds(
  items: readonly { id: string }[],
  sanitise: (id: string) => string,
): Map<string, string> {
  const wanted = items.map(({ id }) => [id, sanitise(id)]);
  const taken = new Set(wanted.filter(([id, safe]) => id === safe).map(([id]) => id));
  const lastSuffix = new Map<string, number>();
  return new Map(
    wanted.map(([id, safe]) => {
      if (id === safe) return [id, id];
      let [unique, suffix] = [safe, lastSuffix.get(safe) ?? 1];
      while (taken.has(unique)) unique = `${safe}_${++suffix}`;
      lastSuffix.set(safe, suffix);
      taken.add(unique);
      return [id, unique];
    }),
  );
}
