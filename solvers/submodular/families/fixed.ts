import { sumOf, type Numbers } from "../numbers";
import type { Oracle } from "../oracle";

/** One base only: demands and transit sites. */
export function fixed<N>(numbers: Numbers<N>, values: readonly N[]): Oracle<N> & { isFixed: true } {
  return {
    isFixed: true,
    size: values.length,
    numbers,
    value: (set) =>
      sumOf(
        numbers,
        set.map((node) => values[node]),
      ),
    exchange: (_, up) => ({ cap: numbers.zero, set: [...up] }),
    capacity: () => numbers.zero,
    dep: () => [],
    raisable: () => [],
    maxBase: () => [...values],
  };
}
