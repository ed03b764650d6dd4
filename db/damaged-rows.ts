/** Is told which record could not be read, such as `The run "Wavelengths 2"`. */
export type OnDamaged = (record: string) => void;

/** The rows that can be decoded. */
export function decodeEach<Row, Decoded>(
  rows: readonly Row[],
  decode: (row: Row) => Decoded,
  onDamaged: (row: Row) => void,
): Decoded[] {
  return rows.flatMap((row) => {
    try {
      return [decode(row)];
    } catch {
      onDamaged(row);
      return [];
    }
  });
}
